using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Reading;

/// <summary>A point in the code: the values of its variables, and the conditions under which it runs.</summary>
internal sealed record Scope(Session Session)
{
    public Plane Plane => Session.Plane;

    /// <summary>The method that the code is in.</summary>
    public IMethodSymbol? Method { get; init; }

    public ImmutableDictionary<ISymbol, Piecewise> Variables { get; init; } =
        ImmutableDictionary.Create<ISymbol, Piecewise>(SymbolEqualityComparer.Default);

    /// <summary>The variables of patterns. Each gets its value in one place, so all branches of a call can share them.</summary>
    public Dictionary<ISymbol, Piecewise> Captures { get; init; } = new(SymbolEqualityComparer.Default);

    private ImmutableStack<Piecewise> Conditions { get; init; } = ImmutableStack<Piecewise>.Empty;

    public Scope With(ISymbol variable, Piecewise value) => this with { Variables = Variables.SetItem(variable, value) };

    /// <summary>The start of a method that is called from here.</summary>
    public Scope Calling(IMethodSymbol method, Piecewise[] arguments) => this with
    {
        Method = method,
        Variables = Variables.Clear()
            .SetItems(method.Parameters.Zip(arguments, (parameter, value) => new KeyValuePair<ISymbol, Piecewise>(parameter, value))),
        Captures = new(SymbolEqualityComparer.Default),
    };

    public Scope Where(Piecewise condition) => this with { Conditions = Conditions.Push(condition) };

    /// <summary>Arguments that get here and meet the condition, as text. Null if there are none.</summary>
    public string? Example(Piecewise condition) =>
        Witness.Find(Conditions.Aggregate(condition, (all, next) => all * next)) is { } point
            ? $"({Examples.Write(point.X, Plane.Domain)}, {Examples.Write(point.Y, Plane.Domain)})"
            : null;
}
