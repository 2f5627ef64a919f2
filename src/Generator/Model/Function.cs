using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Algebra.Rows;

namespace RangeF.Generator.Model;

internal abstract record Function;

/// <summary>A function of two numbers with no column and no parameter. Its pieces are in sorted order.</summary>
internal sealed record PlaneFunction(
    Domain Domain, ValueList<(Corner Corner, Polynomial Polynomial)> Pieces, bool MayBeInfinite) : Function
{
    /// <exception cref="LimitException">It is too large.</exception>
    public Decomposition Decompose(CancellationToken cancellation) => Decomposition.Of(Expand(cancellation));

    public bool IsSymmetric(CancellationToken cancellation) => PlaneSymmetry.IsProved(Expand(cancellation));

    private Piecewise Expand(CancellationToken cancellation) => new(new Plane(Domain, cancellation), [.. Pieces]);
}

/// <summary>Any other function: terms over columns.</summary>
internal sealed record RowFunction(ValueList<Column> Columns, RowDecomposition Decomposition) : Function
{
    /// <summary>The indices of the columns that the terms and their guards read, in rising order.</summary>
    public IEnumerable<int> UsedColumns => Decomposition.Reads.Select(read => read.Column).Distinct().OrderBy(i => i);
}

/// <summary>A function whose body rounds in a condition.</summary>
/// <param name="Rounded">What the sums count.</param>
/// <param name="Exact">The same as mathematics, which gives the formula for people, and the lines.</param>
internal sealed record RoundedFunction(RowFunction Rounded, Function Exact) : Function;

/// <summary>A part of a function that runs as C#, for one item at a time or once for a query.</summary>
/// <param name="Code">Gives a number, a bool or a key.</param>
/// <param name="Source">The same as the user wrote it: a date, say, whose ticks the code takes.</param>
/// <param name="Kind">What its values are.</param>
/// <param name="Key">For a column that is only compared for equality.</param>
internal sealed record Column(Snippet Code, Snippet Source, ColumnKind Kind, Key? Key)
{
    /// <summary>Whether it is a floating-point number that is only compared.</summary>
    public bool MayBeInfinite { get; init; }
}

/// <summary>How to tell keys apart, as C# text. Null is the type's default comparer.</summary>
internal sealed record Key(string Type, string? Comparer)
{
    public static Key ByReference { get; } =
        new("object", "global::System.Collections.Generic.ReferenceEqualityComparer.Instance");
}
