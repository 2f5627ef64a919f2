using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Terms;

namespace RangeF;

/// <summary>
/// A function on one series, as equality predicates: for all i and j,
/// <see cref="Denominator"/> · f(values[i], values[j]) = Σ over <see cref="Terms"/> of Coefficient · [Left[i] ==
/// Right[j]]. It is safe to share between threads.
/// </summary>
public sealed class Decomposition
{
    private readonly Dataset _data;

    // The columns lie in it. It is never disposed, and so goes with this object.
    private readonly Arena _columns;

    internal Decomposition(Dataset data, Arena columns)
    {
        _data = data;
        _columns = columns;
        using Expansion expansion = Expand();
        Denominator = expansion.Scale.Denominator;
    }

    /// <summary>A positive integer that makes every coefficient whole.</summary>
    public BigInteger Denominator { get; }

    /// <summary>
    /// One term for each bit level of the ranks and each pair of bits of the weights. They are built as they are
    /// enumerated.
    /// </summary>
    public IEnumerable<EqualityTerm> Terms
    {
        get
        {
            // Each enumeration has keys of its own, and only reads the columns.
            using Expansion expansion = Expand();
            foreach ((BigInteger coefficient, int[] left, int[] right) in Equalities.Of(expansion, new Work(null)))
                yield return new EqualityTerm(coefficient, left, right);

            GC.KeepAlive(_columns);
        }
    }

    private Expansion Expand() => new(_data, .., mostPairs: 1, keepsIntegers: true);
}
