using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace RangeF.Generator.Findings;

/// <summary>Ends the reading of a function at its first error.</summary>
internal sealed class Refusal(DiagnosticDescriptor rule, Location location, params string[] arguments) : Exception
{
    public Location Location { get; set; } = location;

    /// <summary>What the code fixes need, under the keys of <see cref="FixKeys"/>.</summary>
    public ImmutableDictionary<string, string?> Fix { get; set; } = ImmutableDictionary<string, string?>.Empty;

    /// <summary>Whether the code is only not mathematics, so that it may still run as a column.</summary>
    public bool AllowsColumn { get; private set; } = rule.Equals(Rules.Unreadable);

    /// <summary>Whether it is about some pairs only, such as those for which the code throws.</summary>
    public bool HasExample { get; private set; }

    public override string Message => $"{rule.Id}: {ToDiagnostic().GetMessage(CultureInfo.InvariantCulture)}";

    public static Refusal Unreadable(SyntaxNodeOrToken place, string reason) =>
        new(Rules.Unreadable, place.GetLocation() ?? Location.None, reason);

    /// <summary>Marks it as an error however the code is run.</summary>
    public Refusal Final()
    {
        AllowsColumn = false;
        return this;
    }

    /// <summary>Marks it as one whose message gives an example of the pairs that it is about.</summary>
    public Refusal WithExample()
    {
        HasExample = true;
        return this;
    }

    public Refusal With(string key, string value)
    {
        Fix = Fix.Add(key, value);
        return this;
    }

    public Diagnostic ToDiagnostic() => Diagnostic.Create(rule, Location, Fix, [.. arguments]);
}
