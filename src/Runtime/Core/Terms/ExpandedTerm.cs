using System.Numerics;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Core.Terms;

/// <summary>One product of weights in a term, in units of the term's scale.</summary>
internal sealed record WeightPair(Weight Left, Weight Right, BigInteger Coefficient);

/// <summary>A term on one stretch, cut into as few summands as keep every subtotal within 64 bits.</summary>
internal sealed class ExpandedTerm
{
    private readonly CompiledTerm _term;
    private readonly Conditions _conditions;
    private readonly int _index;

    // What a 64-bit sum has left for the weights, once it has counted the pairs.
    private readonly int _spareBits;
    private readonly bool _isNarrow;

    public ExpandedTerm(Stretch stretch, Conditions conditions, int index, long mostPairs)
    {
        _term = stretch.Function.Terms[index];
        _conditions = conditions;
        _index = index;
        List<WeightProduct> products =
            _term.Weights.FindAll(
                each => !stretch.PrecisionOf(each.Left).IsZero && !stretch.PrecisionOf(each.Right).IsZero);
        Scale = Rational.Zero;
        foreach (WeightProduct product in products)
            Scale = Rational.GreatestCommonDivisor(Scale, UnitOf(product));

        Weights = products.ConvertAll(product => new WeightPair(
            new Weight(stretch, product.Left),
            new Weight(stretch, product.Right),
            (UnitOf(product) / Scale).Numerator));
        Bound = Precision.Zero;
        foreach (WeightPair pair in Weights)
            Bound += Precision.Of(pair.Coefficient) * pair.Left.Precision * pair.Right.Precision;

        var pairs = Precision.OfIntegers(Math.Max(mostPairs, 1));
        if ((Bound * pairs).High > 63 && new CentredBound(stretch).Of(products) is { } centred)
            Bound = Bound with { Log2 = Math.Min(Bound.Log2, Precision.Of(centred / Scale).Log2) };

        _isNarrow = (Bound * pairs).High <= 63;
        _spareBits = BitOperations.Log2((ulong)(long.MaxValue / Math.Max(mostPairs, 1)));
        foreach (WeightPair pair in Weights)
        {
            bool isCount = pair.Left.IsOnes && pair.Right.IsOnes;
            CountSummands += isCount ? 1 : 0;
            WeightedSummands += isCount ? 0 : _isNarrow ? 1 : LimbBits(pair).Summands;
        }

        Rational UnitOf(WeightProduct product) => product.Coefficient.Value
            * Rational.PowerOfTwo(stretch.PrecisionOf(product.Left).Low + stretch.PrecisionOf(product.Right).Low);
    }

    /// <summary>That of the single predicates into which the condition falls.</summary>
    public Relation Relation => Comparisons > 0 ? Relation.Greater : HasEquality ? Relation.Equal : Relation.Always;

    public int Comparisons => _term.Orders.Count;

    public bool HasEquality => _term.Equalities.Count > 0;

    /// <summary>An upper bound on what the keys of one part of its condition take.</summary>
    public long PartBytesPerItem => 48 * (Comparisons > 1 ? Comparisons : HasEquality ? Comparisons : 0);

    public List<WeightPair> Weights { get; }

    public Rational Scale { get; }

    /// <summary><see cref="Scale"/> in units of the whole function's scale.</summary>
    public BigInteger Multiplier { get; set; }

    /// <summary>Of what one pair adds, in units of <see cref="Scale"/>.</summary>
    public Precision Bound { get; }

    public int CountSummands { get; }

    /// <summary>An upper bound: limbs that turn out to be zero are skipped.</summary>
    public long WeightedSummands { get; }

    /// <summary>The first call makes the keys, in a pass over the items.</summary>
    public Conjunction Condition(Work work) => _conditions.Of(_index, work);

    /// <summary>
    /// The true number of summands. It takes a pass over the weights, and is far below the bound where magnitudes leave
    /// gaps.
    /// </summary>
    public long CountExactly(Work work) => _isNarrow ? Weights.Count : Weights.Sum(pair =>
    {
        int leftBits = LimbBits(pair).LeftBits;
        return (long)pair.Left.Split(leftBits, work).Count * pair.Right.Split(_spareBits - leftBits, work).Count;
    });

    /// <summary>Multipliers have <paramref name="words"/> words.</summary>
    public List<Summand> Summands(int words, Work work) =>
        new(_isNarrow ? WholeSummands(words) : LimbSummands(words, work));

    private IEnumerable<Summand> WholeSummands(int words)
    {
        foreach (WeightPair pair in Weights)
        {
            long[]? multiplier = ReferenceEquals(pair, Weights[^1]) ? ExactSums.ToWords(Multiplier, words) : null;
            var left = new WeightLimb(pair.Left, Limb.From(pair.Left.Low));
            var right = new WeightLimb(pair.Right, Limb.From(pair.Right.Low));
            yield return new Summand(left, right, long.CreateTruncating(pair.Coefficient), multiplier);
        }
    }

    private IEnumerable<Summand> LimbSummands(int words, Work work)
    {
        foreach (WeightPair pair in Weights)
        {
            int leftBits = LimbBits(pair).LeftBits;
            List<Limb> rightLimbs = pair.Right.Split(_spareBits - leftBits, work);
            foreach (Limb left in pair.Left.Split(leftBits, work))
            {
                var leftLimb = new WeightLimb(pair.Left, left);
                foreach (Limb right in rightLimbs)
                {
                    int shift = left.Shift - pair.Left.Low + right.Shift - pair.Right.Low;
                    long[] multiplier = ExactSums.ToWords((Multiplier * pair.Coefficient) << shift, words);
                    yield return new Summand(leftLimb, new WeightLimb(pair.Right, right), 1, multiplier);
                }
            }
        }
    }

    /// <summary>Shares the spare bits between the two sides, for the fewest summands.</summary>
    private (int LeftBits, long Summands) LimbBits(WeightPair pair)
    {
        int left = pair.Left.Bits;
        int right = pair.Right.Bits;
        (int LeftBits, long Summands) best = (0, long.MaxValue);
        for (int bits = left == 0 ? 0 : 1; bits <= _spareBits - (right == 0 ? 0 : 1); bits++)
        {
            long summands = Limbs(left, bits) * Limbs(right, _spareBits - bits);
            best = summands < best.Summands ? (bits, summands) : best;
        }

        return best;

        static long Limbs(int bits, int limbBits) => bits == 0 ? 1 : (bits + limbBits - 1) / limbBits;
    }
}
