using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;
using RangeF.Core.Totals;

namespace RangeF.Routes.Tables;

/// <summary>
/// Sums one variant of a function over a band of a table. A kernel adds up the weights of each left item's sources,
/// term by term, and those sums are multiplied by the item's own weights.
/// </summary>
internal sealed class TableSums : IDisposable
{
    // A block of targets in a hull. Its few spare sources cost less than finding exact runs would.
    public const int HullBlock = 8;

    // So many sums are rounded together, which repays the set-up of a decimal's rounding.
    public const int RunItems = 16 * Digits.BlockLength;

    // More terms than this holds take turns, which repeats some ranking but touches less fresh memory.
    private const int MostKeyBytesPerItem = 768;

    private readonly Workspace _memory = new();
    private readonly Table _table;
    private readonly CompiledFormula _function;
    private readonly Work _work;
    private readonly Stretch _left;
    private readonly Stretch _right;
    private readonly Conditions _conditions;
    private readonly bool _sharesConditions;

    public TableSums(Table table, CompiledFormula function, Work work)
    {
        _table = table;
        _function = function;
        _work = work;
        (_left, _right) = table.Stretches(function, _memory.Segment, _memory.Scratch);
        _conditions = new Conditions(_left, _right);
    }

    /// <summary>For another thread, with the conditions that <see cref="PrepareToShare"/> has made.</summary>
    public TableSums(TableSums other, Work work)
        : this(other._table, other._function, work)
    {
        _conditions = other._conditions;
        _sharesConditions = true;
    }

    /// <summary>Of one left item's sum.</summary>
    public Precision RowPrecision => _left.PairPrecision(_right) * Precision.OfIntegers(_right.Length);

    /// <summary>
    /// Whether a symmetric f meets all other items, and not only the later ones, to keep a rectangle.
    /// </summary>
    public bool CountsTwice { get; init; }

    /// <summary>The terms whose keys are kept together, where no hull needs them all.</summary>
    public static int WaveTerms(CompiledFormula function) => Conditions.WaveTermsWithin(function, MostKeyBytesPerItem);

    public void Dispose() => _memory.Dispose();

    /// <summary>Makes all the keys and ranks that a kernel may ask for, so that threads only read them.</summary>
    public void PrepareToShare()
    {
        for (int term = 0; term < _function.Terms.Count; term++)
        {
            foreach (Predicate predicate in _conditions.Of(term, _work).All)
            {
                predicate.Ranks(_work);
                predicate.Wide(_work);
            }
        }
    }

    /// <summary>
    /// The band need not know the pairing. In one table with all pairs, its targets may be on the right.
    /// </summary>
    public void AddTo(Results results, Band band)
    {
        band = band with { RanksAlone = true };
        Precision pairs = Precision.OfIntegers(_right.Length);
        Precision precision = RowPrecision;
        if (precision.IsZero)
            return;

        if (Planes.Of(_left, _right, precision, pairs, TargetSums.LimbBits(_right.Length), _memory) is { } planes)
            AddPlanes(results, Paired(band), planes, precision);
        else
            AddDigits(results, Paired(band), precision);
    }

    /// <summary>Moves each start past its target, in place.</summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe void KeepLater(Band band, int firstSelf, int sources, int from, int to)
    {
        for (int k = from; k < to; k += Vector<int>.Count)
        {
            Vector<int> next = Vector.Min(Lanes.Numbers + new Vector<int>(firstSelf + k + 1), new Vector<int>(sources));
            Vector<int> start = Vector.Max(Vector.Load(band.Starts.Start + k), next);
            start.Store(band.Starts.Start + k);
            Vector.Max(Vector.Load(band.Ends.Start + k), start).Store(band.Ends.Start + k);
        }
    }

    private Band Paired(Band band)
    {
        int firstSelf = _table.Left.Start - _table.Right.Start;
        if (_table.Pairing == Pairing.Others || CountsTwice)
            return band with { FirstSelf = firstSelf };

        if (_table.IsTriangle)
            _work.ForStrides(band.Targets, (from, to) => KeepLater(band, firstSelf, _right.Length, from, to));

        return band;
    }

    /// <summary>
    /// The terms that may have pairs, each with its band, which is valid until the next is asked for.
    /// </summary>
    private IEnumerable<(int Term, Band Band)> Bands(Band band)
    {
        Hull?[]? hulls = _table.SortedKeys is null
            ? null
            : Hull.OfTerms(_table, _function, _conditions, HullBlock, _memory.Segment, _work);
        if (hulls is null && !_sharesConditions)
            _conditions.UseWaves(WaveTerms(_function), _memory.Wave);

        using var arena = new Arena();
        for (int term = 0; term < _function.Terms.Count; term++)
        {
            arena.Reset();
            if ((hulls is null || hulls[term] is not null) && !IsZero(term, band))
                yield return (term, hulls?[term]!.Narrow(band, arena) ?? band);
        }
    }

    /// <summary>
    /// Whether a term asks two items for the same value in a column without ties, or orders a constant.
    /// </summary>
    private bool IsZero(int term, in Band band)
    {
        _conditions.MoveTo(term);
        CompiledTerm tests = _function.Terms[term];
        bool isWorthRanking = _table.Pairing != Pairing.All && _left == _right && band.Ends[0] == _right.Length;
        bool needsTies = isWorthRanking && tests.Equalities.Exists(
            test => _conditions.KeysOf(test, _work) is { IsOneColumn: true } keys && keys.Ranks(_work).IsPermutation);
        return needsTies || _conditions.Of(term, _work).OrdersAConstant;
    }

    private void AddPlanes(Results results, Band band, Planes planes, Precision precision)
    {
        planes.TryCountInOnes();
        var totals = new Buffer<long>[planes.Precisions.Count];
        foreach ((int term, Band own) in Bands(band))
            planes.Add(term, _conditions.Of(term, _work), own, totals, _work);

        totals = Array.ConvertAll(totals, plane => plane.IsMissing ? _memory.Segment.Zeros<long>(band.Targets) : plane);
        ForRuns((_, run, arena) =>
        {
            Buffer<long>[] parts = Array.ConvertAll(totals, plane => plane.Slice(run.Items.Start, run.Items.Length));
            if (results.TryAdd(run, parts, planes.Precisions, arena))
                return;

            var sums = new DigitSum(run.Items.Length, arena);
            for (int plane = 0; plane < parts.Length; plane++)
                sums.Add(parts[plane], planes.Precisions[plane].Bits, planes.Precisions[plane].Low);

            results.Add(run, sums.ToDigits(), precision, arena);
        });
    }

    private void AddDigits(Results results, Band band, Precision precision)
    {
        Regrouping regrouping = band.TargetsAreLeft ? _function.ByLeft : _function.ByRight;
        var limbs = new WeightLimbs(_right, TargetSums.LimbBits(_right.Length), _memory.Terms);
        var sums = new TargetSums(regrouping, limbs, TargetSums.WidthBits(_right.Length), _memory.Terms);
        foreach ((int term, Band own) in Bands(band))
            sums.Add(term, _conditions.Of(term, _work), own, _memory.Scratch, _work);

        ForRuns((targets, run, arena) =>
        {
            results.Add(run, MultiplyOut(sums, targets, run.Items, arena), precision, arena);
            _work.Done(sums.Steps * run.Items.Length);
        });
    }

    /// <summary>
    /// Hands the left items out on all threads, a run at a time, each with memory that lasts as long.
    /// </summary>
    private void ForRuns(Action<Stretch, Targets, Arena> task) => _left.ForStrides(_work, (targets, from, to) =>
    {
        using var arena = new Arena();
        for (int first = from; first < to; first += RunItems)
        {
            arena.Reset();
            task(targets, new Targets(_table, new Interval(first, Math.Min(first + RunItems, to)), CountsTwice), arena);
        }
    });

    [MethodImpl(Jit.Hot)]
    private static unsafe Digits MultiplyOut(in TargetSums sums, Stretch targets, Interval items, Arena arena)
    {
        var all = new DigitSum(items.Length, arena);
        for (int from = items.Start; from < items.End; from += Digits.BlockLength)
        {
            targets.MoveTo(from, items.End);
            Digits block = sums.MultiplyOut(targets, from).ToDigits();
            all.Cover(block.Low, block.High);
            all.Load = Math.Max(all.Load, block.Peak);
            for (int place = block.Low; place < block.High; place++)
            {
                var digits = new ReadOnlySpan<long>(block.Place(place), targets.BlockLength);
                digits.CopyTo(new Span<long>(all.Place(place) + from - items.Start, digits.Length));
            }
        }

        return all.Uncarried;
    }
}
