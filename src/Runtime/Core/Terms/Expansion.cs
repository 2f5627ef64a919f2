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
    private readonly Arena _waveArena = new();
    private readonly Conditions _conditions;
    private readonly List<int> _termIndices = [];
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
        _conditions = new Conditions(stretch, stretch);
        Rational common = keepsIntegers ? Rational.One : Rational.Zero;
        for (int index = 0; index < data.Function.Terms.Count; index++)
        {
            var term = new ExpandedTerm(stretch, _conditions, index, mostPairs);
            if (term.Weights.Count > 0)
            {
                Terms.Add(term);
                _termIndices.Add(index);
                common = Rational.GreatestCommonDivisor(common, term.Scale);
            }
        }

        Precision bound = Precision.Zero;
        foreach (ExpandedTerm term in Terms)
        {
            term.Multiplier = (term.Scale / common).Numerator;
            bound += Precision.Of(term.Multiplier) * term.Bound;
        }

        Waves = [Terms];
        Scale = common / data.Function.Divisor;
        Words = Math.Max((bound * Precision.OfIntegers(mostPairs)).High, 0) / 64 + 1;
    }

    public int Length { get; }

    /// <summary>The terms that are not zero on all items.</summary>
    public List<ExpandedTerm> Terms { get; } = [];

    public Rational Scale { get; }

    public int Words { get; }

    /// <summary>The terms whose conditions last together. Asking for one of another wave ends them.</summary>
    public List<List<ExpandedTerm>> Waves { get; private set; }

    /// <summary>The most terms of a wave.</summary>
    public int WaveTerms { get; private set; } = int.MaxValue;

    /// <summary>An upper bound on what the columns, and a wave's keys and their ranks, take.</summary>
    public long BytesPerItem => _data.BytesPerItem + Conditions.BytesPerItem(_data.Function, WaveTerms);

    /// <summary>Cuts the terms into waves whose keys take at most so much, or else into single terms.</summary>
    public void KeepKeysWithin(long bytes) =>
        UseWaves(Conditions.WaveTermsWithin(_data.Function, (double)bytes / Math.Max(Length, 1)));

    /// <summary>The same function on a part of the dataset. Any thread may call it.</summary>
    public Expansion On(Range part)
    {
        var expansion = new Expansion(_data, part, _mostPairs, _keepsIntegers);
        expansion.UseWaves(WaveTerms);
        return expansion;
    }

    public void Dispose()
    {
        _arena.Dispose();
        _blocks.Dispose();
        _waveArena.Dispose();
    }

    private void UseWaves(int terms)
    {
        WaveTerms = terms;
        _conditions.UseWaves(terms, _waveArena);
        if (terms < _data.Function.Terms.Count)
        {
            var waves = Terms.Zip(_termIndices).GroupBy(each => each.Second / terms, each => each.First);
            Waves = [.. waves.Select(Enumerable.ToList)];
        }
    }
}
