using RangeF.Generator.Algebra;

namespace RangeF.Generator;

/// <summary>The type that a method returns.</summary>
internal enum ResultType
{
    Bool,
    Int,
    Long,
    Int128,
    Double,
    Decimal,
}

/// <summary>The generated property. Its name and its accessibility are C# text.</summary>
internal sealed record Property(string Accessibility, string Name, Domain Domain, ResultType Result);

/// <summary>Where a function's code goes, as C# text.</summary>
/// <param name="FileName">Unique in the project, whatever the case of its letters.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Types">The header of each containing type, outermost first.</param>
/// <param name="PartialHeader">The method's header, if the generator must write its body.</param>
/// <param name="Language">The latest of C# 7, 8 and 11 that the project allows.</param>
/// <param name="Assembly">The project's name.</param>
internal sealed record Host(string FileName, string? Namespace, ValueList<string> Types, string? PartialHeader, int Language, string Assembly);

/// <summary>All that the emitter needs. It holds no symbol, syntax or location, so an unrelated edit gives an equal one.</summary>
/// <param name="Host">Where the code goes.</param>
/// <param name="Property">Null if the method has the wrong types, or the name is taken.</param>
/// <param name="Names">The method's parameters, as C# text.</param>
/// <param name="Pieces">The function, in sorted order.</param>
/// <param name="Failure">Why there is no function, if there is none.</param>
internal sealed record FunctionModel(
    Host Host, Property? Property, (string X, string Y) Names, ValueList<(Corner Corner, Polynomial Polynomial)> Pieces, string? Failure)
{
    /// <exception cref="LimitException">It is too large.</exception>
    public Decomposition Decompose(Domain domain, CancellationToken cancellation) =>
        Decomposition.Of(new Piecewise(new Plane(domain, cancellation), [.. Pieces]));
}
