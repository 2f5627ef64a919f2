using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Terms;

namespace RangeF.Core.Totals;

/// <summary>
/// A function cut into a few parts, each of whose sums is a power of two times an integer that fits a long. Such a
/// plane is added up modulo 2⁶⁴, with no digits and no carries. A count is one plane. |x − y| of doubles is mostly
/// two, one for each limb of x and y. A product of two doubles fits none.
/// </summary>
internal sealed unsafe class Planes
{
    private const int MostBits = 63;

    // With more, digits are quicker.
    private const int MostPlanes = 4;

    // Longer stretches keep their limbs only for one term, which bounds the memory.
    private const int MostKeptBytes = 1 << 20;

    private readonly List<Piece> _pieces = [];
    private readonly Stretch _left;
    private readonly Stretch _right;
    private readonly WeightLimbs _leftLimbs;
    private readonly WeightLimbs _rightLimbs;
    private readonly Workspace _memory;

    private Planes(Stretch left, Stretch right, int limbBits, Workspace memory)
    {
        _left = left;
        _right = right;
        _leftLimbs = new WeightLimbs(left, limbBits, memory.Terms, isRegrouped: false);
        _rightLimbs = right == left ? _leftLimbs : new WeightLimbs(right, limbBits, memory.Terms, isRegrouped: false);
        _memory = memory;
    }

    /// <summary>Of each plane's sums. They are counted in units of its lowest bit.</summary>
    public List<Precision> Precisions { get; } = [];

    /// <summary>Null if the function has no planes on these items, or if they would take more limbs.</summary>
    /// <param name="left">The left items.</param>
    /// <param name="right">The right items.</param>
    /// <param name="sum">Of the function's sums.</param>
    /// <param name="pairs">The most pairs of a sum.</param>
    /// <param name="otherLimbBits">The width of the limbs without planes.</param>
    /// <param name="memory">The totals go to its segment.</param>
    public static Planes? Of(
        Stretch left, Stretch right, Precision sum, Precision pairs, int otherLimbBits, Workspace memory)
    {
        int limbBits = sum.Bits <= MostBits ? MostBits : LimbBits(left, right, pairs);
        if (limbBits <= 0)
            return null;

        var planes = new Planes(left, right, limbBits, memory);
        for (int term = 0; term < left.Function.Terms.Count; term++)
        {
            foreach (WeightProduct product in left.Function.Terms[term].Weights)
            {
                if (!planes.TryCut(term, product, pairs, limbBits, otherLimbBits))
                    return null;
            }
        }

        return planes;
    }

    /// <summary>Counts in units of 1, if there is one plane whose sums then fit a long.</summary>
    public bool TryCountInOnes()
    {
        if (Precisions is not [{ Low: >= 0, High: <= MostBits } only])
            return false;

        Precisions[0] = only with { Low = 0 };
        return true;
    }

    /// <summary>
    /// Adds a term to each plane's totals for a band's targets. A plane's totals are missing until it gets some.
    /// </summary>
    public void Add(int term, Conjunction condition, Band band, Span<Buffer<long>> totals, Work work)
    {
        Prepare(term, work);
        Arena scratch = _memory.Scratch;
        scratch.Reset();
        Buffer<Buffer<long>> weights = scratch.Take<Buffer<long>>(_pieces.Count);
        Buffer<Buffer<long>> sums = scratch.Take<Buffer<long>>(_pieces.Count);
        Buffer<Multiple> multiples = scratch.Take<Multiple>(_pieces.Count);
        Buffer<int> planes = scratch.Take<int>(_pieces.Count);
        int channels = 0;
        int count = 0;
        foreach (Piece piece in _pieces)
        {
            if (piece.Term != term
                || _leftLimbs.At(piece.Product.Left, piece.LeftShift) is not { } left
                || _rightLimbs.At(piece.Product.Right, piece.RightShift) is not { } right)
            {
                continue;
            }

            (Buffer<long> own, weights[channels]) = band.TargetsAreLeft ? (left, right) : (right, left);
            int channel = 0;
            while (!weights[channel].IsSame(weights[channels]))
                channel++;

            if (channel == channels)
                sums[channels++] = scratch.Take<long>(band.Targets);

            Dyadic coefficient = piece.Product.Coefficient;
            int shift = coefficient.Precision.Low + piece.LeftShift + piece.RightShift - Precisions[piece.Plane].Low;
            planes[count] = piece.Plane;
            multiples[count++] = new Multiple(
                coefficient.OddPart << shift, sums[channel].Start, own.IsMissing ? null : own.Start + band.First);
        }

        // The first term of a count needs no further pass.
        if (count == 1 && multiples[0].IsBare && totals[planes[0]].IsMissing)
        {
            sums[0] = totals[planes[0]] = Multiple.TakeTotals(band.Targets, _memory.Segment);
            count = 0;
        }

        BandSolver.Sum(condition, band, weights.Span[..channels], sums.Span[..channels], scratch, work);
        for (int plane = 0; plane < totals.Length; plane++)
            AddTo(ref totals[plane], plane, multiples.Span[..count], planes.Span, band.Targets, work);
    }

    /// <summary>The widest limbs that fit a plane, times a coefficient and the narrower of two weights.</summary>
    private static int LimbBits(Stretch left, Stretch right, Precision pairs)
    {
        // A plane takes the limbs of several products.
        const int SharingBits = 2;
        int bits = 0;
        foreach (CompiledTerm term in left.Function.Terms)
        {
            foreach (WeightProduct product in term.Weights)
            {
                int narrower = Math.Min(left.PrecisionOf(product.Left).Bits, right.PrecisionOf(product.Right).Bits);
                bits = Math.Max(bits, product.Coefficient.Precision.Bits + narrower);
            }
        }

        return Math.Min(MostBits - SharingBits - pairs.Bits - bits, DoubleDigits.MostLimbBits);
    }

    private static Precision LimbOf(Precision weight, int limbBits, int index)
    {
        Limb limb = Limb.Cut(weight, limbBits, index);
        bool isWhole = weight.Bits <= limbBits;
        return isWhole ? weight : new Precision(limb.Shift, index == 0 ? weight.High : limb.Shift + limb.Bits);
    }

    /// <summary>Puts each product of two limbs into the first plane that has room for it.</summary>
    private bool TryCut(int term, WeightProduct product, Precision pairs, int limbBits, int otherLimbBits)
    {
        Precision left = _left.PrecisionOf(product.Left);
        Precision right = _right.PrecisionOf(product.Right);
        int lefts = Limb.CountFor(left, limbBits);
        int rights = Limb.CountFor(right, limbBits);
        if (lefts > Limb.CountFor(left, otherLimbBits) || rights > Limb.CountFor(right, otherLimbBits))
            return false;

        for (int index = 0; index < lefts * rights; index++)
        {
            Precision leftLimb = LimbOf(left, limbBits, index / rights);
            Precision rightLimb = LimbOf(right, limbBits, index % rights);
            Precision sum = product.Coefficient.Precision * leftLimb * rightLimb * pairs;
            int plane = 0;
            while (plane < Precisions.Count && (Precisions[plane] + sum).Bits > MostBits)
                plane++;

            if (plane == MostPlanes || sum.Bits > MostBits)
                return false;

            if (plane == Precisions.Count)
                Precisions.Add(Precision.Zero);

            Precisions[plane] += sum;
            _pieces.Add(new Piece(term, product, leftLimb.Low, rightLimb.Low, plane));
        }

        return true;
    }

    private void Prepare(int term, Work work)
    {
        if (sizeof(long) * ((long)_left.Length + _right.Length) > (work.Tuning.WaitingBytes ?? MostKeptBytes))
        {
            _memory.Terms.Reset();
            _leftLimbs.Forget();
            _rightLimbs.Forget();
        }

        List<WeightProduct> products = _left.Function.Terms[term].Weights;
        _leftLimbs.Prepare(products.ConvertAll(product => product.Left), work);
        _rightLimbs.Prepare(products.ConvertAll(product => product.Right), work);
    }

    private void AddTo(
        ref Buffer<long> totals, int plane, Span<Multiple> multiples, Span<int> planes, int targets, Work work)
    {
        Buffer<Multiple> own = _memory.Scratch.Take<Multiple>(multiples.Length + 1);
        int count = 0;
        for (int k = 0; k < multiples.Length; k++)
        {
            if (planes[k] == plane)
                own[count++] = multiples[k];
        }

        if (count == 0)
            return;

        if (totals.IsMissing)
            totals = Multiple.TakeTotals(targets, _memory.Segment);
        else
            own[count++] = new Multiple(1, totals.Start);

        long* cells = totals.Start;
        work.ForStrides(targets, (from, to) => Multiple.Add(own.Span[..count], cells, from, to));
    }

    /// <summary>A product's coefficient, times one limb of each of its weights.</summary>
    private sealed record Piece(int Term, WeightProduct Product, int LeftShift, int RightShift, int Plane);
}
