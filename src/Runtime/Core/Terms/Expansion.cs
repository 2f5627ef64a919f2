using RangeF.Core.Exact;
using RangeF.Core.Execution;

namespace RangeF.Core.Terms;

/// <summary>
/// A function on a stretch of items, ready for the plans: each sum is <see cref="Scale"/> times an integer of
/// <see cref="Words"/> 64-bit words, the sum of its terms. It owns the memory of its keys. One thread at a time may use
/// its terms.
/// </summary>
internal sealed class Expansion : IDisposable
{
    private readonly Arena _arena = new();
    private readonly Arena _blocks = new();
    private readonly Dataset _data;
    private readonly long _mostPairs;
    private readonly bool _keepsIntegers;

    /// <param name="data">The function and the items.</param>
    /// <param name="part">The items that queries reach. Positions count from its start.</param>
    /// <param name="mostPairs">No query has more pairs.</param>
    /// <param name="keepsIntegers">
    /// Whether the scale's numerator stays 1. Otherwise it takes out what all terms share, such as 2⁹⁰⁰.
    /// </param>
    public Expansion(Dataset data, Range part, long mostPairs, bool keepsIntegers)
    {
        _data = data;
        _mostPairs = mostPairs;
        _keepsIntegers = keepsIntegers;
        (int start, Length) = part.GetOffsetAndLength(data.Length);
        var stretch = new Stretch(data, start, Length, _arena, _blocks);
        var conditions = new Conditions(stretch, stretch);
        Rational common = keepsIntegers ? Rational.One : Rational.Zero;
        for (int index = 0; index < data.Function.Terms.Count; index++)
        {
            var term = new ExpandedTerm(stretch, conditions, index, mostPairs);
            if (term.Weights.Count > 0)
            {
                Terms.Add(term);
                common = Rational.GreatestCommonDivisor(common, term.Scale);
            }
        }

        Precision bound = Precision.Zero;
        foreach (ExpandedTerm term in Terms)
        {
            term.Multiplier = (term.Scale / common).Numerator;
            bound += Precision.Of(term.Multiplier) * term.Bound;
        }

        Scale = common / data.Function.Divisor;
        Words = Math.Max((bound * Precision.OfIntegers(mostPairs)).High, 0) / 64 + 1;
    }

    public int Length { get; }

    /// <summary>The terms that are not zero on all items.</summary>
    public List<ExpandedTerm> Terms { get; } = [];

    public Rational Scale { get; }

    public int Words { get; }

    /// <summary>An upper bound on what the columns, the keys and their ranks take.</summary>
    public long BytesPerItem => _data.BytesPerItem + Conditions.BytesPerItem(_data.Function);

    /// <summary>The same function on a part of the dataset. Any thread may call it.</summary>
    public Expansion On(Range part) => new(_data, part, _mostPairs, _keepsIntegers);

    public void Dispose()
    {
        _arena.Dispose();
        _blocks.Dispose();
    }
}
