using Microsoft.CodeAnalysis;

namespace RangeF.Generator.Findings;

/// <summary>Every diagnostic. An id keeps its meaning for ever, and has a section in docs/diagnostics.md.</summary>
internal static class Rules
{
    private const string Category = "RangeF";
    private const string Help = "docs/diagnostics.md#";

    public static readonly DiagnosticDescriptor AxisOrthogonal = new(
        "RF0001", "The function is axis-orthogonal",
        "'{0}' is axis-orthogonal: it reduces to {1}, which never compares its two arguments. "
        + "It needs no equality term, and costs O(n + q).",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Help + "rf0001");

    public static readonly DiagnosticDescriptor Unreadable = new(
        "RF0002", "The expression is not piecewise polynomial", "{0}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Help + "rf0002");

    public static readonly DiagnosticDescriptor WrongShape = new(
        "RF0003", "The method or its type has the wrong shape", "{0}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Help + "rf0003");

    public static readonly DiagnosticDescriptor BodyDiffers = new(
        "RF0004", "The attributes and the body differ",
        "The attributes and the body of '{0}' {1}. Correct one of them, or remove it.",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Help + "rf0004");

    public static readonly DiagnosticDescriptor PastLimit = new(
        "RF0005", "The function is past a limit",
        "The function is too large: {0}. Simplify it, or split it into functions whose sums you add.",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Help + "rf0005");

    public static readonly DiagnosticDescriptor NameTaken = new(
        "RF0006", "The property's name is taken",
        "The property for '{0}' cannot be named '{1}', because {2}. "
        + "Choose another name with [Piecewise(Name = \"...\")].",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Help + "rf0006");

    public static readonly DiagnosticDescriptor RunsDifferently = new(
        "RF0007", "The code, run as C#, gives another value than the sums count",
        "At {0}, '{1}' run as C# gives {2}, but its sums count {3}, because {4}",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Help + "rf0007");

    public static readonly DiagnosticDescriptor ExactCondition = new(
        "RF0008", "The condition is decided as mathematics, and not as C# rounds it",
        "The sums of '{0}' decide {1} exactly, so they can differ from the method for a pair that C# rounds across the "
        + "boundary. {2}.",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: Help + "rf0008");

    public static readonly DiagnosticDescriptor PoorHash = new(
        "RF0009", "The struct has no hash code of its own",
        "Equal values are found by their hash codes, and the default one of '{0}' may look at its first field alone, "
        + "which can take quadratic time. Make it a record struct, or give it a GetHashCode.",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: Help + "rf0009");
}
