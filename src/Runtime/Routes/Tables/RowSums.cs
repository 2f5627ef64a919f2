using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Routes.Tables;

/// <summary>Rounds each left item's sum, and puts it at its row. A row that meets nothing keeps its zero.</summary>
internal sealed unsafe class RowSums<TSum>(int rows, BigInteger divisor, Work work) : Results
{
    private readonly object _gate = new();

    // Of a dealt table: the sums wait in its order, as they would otherwise go to all over the rows.
    private Buffer<int> _dealt;
    private void* _waiting;
    private Lazy<int[]>? _rowsOfDealt;

    public TSum[] Sums { get; private set; } = [];

    /// <summary>The first row whose sum does not fit, if there is one.</summary>
    public int? Overflowed { get; private set; }

    private static bool IsWide => Unsafe.SizeOf<TSum>() > sizeof(long);

    public override void Start(Buffer<int> dealt, Arena arena)
    {
        Sums = dealt.IsMissing ? new TSum[rows] : GC.AllocateUninitializedArray<TSum>(rows);
        if (dealt.IsMissing)
            return;

        _dealt = dealt;
        _waiting = IsWide ? arena.Zeros<Int128>(rows, work).Start : arena.Zeros<long>(rows, work).Start;
        _rowsOfDealt = new(() => [.. Enumerable.Range(0, rows).OrderBy(row => dealt[row])]);
    }

    public override void Finish()
    {
        fixed (byte* sums = &MemoryMarshal.GetArrayDataReference((Array)Sums))
        {
            if (IsWide)
                Permutation.Gather<Int128>(new((Int128*)_waiting, rows), _dealt, new((Int128*)sums, rows), work);
            else
                Permutation.Gather<long>(new((long*)_waiting, rows), _dealt, new((long*)sums, rows), work);
        }
    }

    public override bool TryAdd(Targets run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch)
    {
        bool isLong = typeof(TSum) == typeof(long) && precisions is [{ Low: 0 }];
        Buffer<long> sums = isLong ? planes[0] : scratch.Take<long>(run.Items.Length);
        bool isPlain = divisor.IsOne && (typeof(TSum) == typeof(double)
            ? PlaneRounding.TryRound(planes, precisions, 0, new Span<double>(sums.Start, sums.Length), scratch)
            : isLong);
        if (isPlain)
            Store(run, new ReadOnlySpan<TSum>(sums.Start, sums.Length));

        return isPlain;
    }

    public override void Add(Targets run, in Digits sums, Precision precision, Arena scratch)
    {
        var rounded = new Span<TSum>(scratch.Take<Int128>(run.Items.Length).Start, run.Items.Length);
        if (DigitRounding.Round(sums, precision, 0, divisor, rounded, scratch, work) is not int overflowed)
        {
            Store(run, rounded);
            return;
        }

        // The items are in another order than the rows, so a later one may have an earlier row.
        for (int k = overflowed; k < run.Items.Length; k++)
        {
            int row = RowOf(run.Table, run.Items.Start + k);
            if (row < (Overflowed ?? rows) && !Fits(sums, k))
            {
                lock (_gate)
                    Overflowed = Math.Min(row, Overflowed ?? rows);
            }
        }
    }

    private int RowOf(Table table, int item)
    {
        int place = table.Rows.IsMissing ? table.Left.Start + item : table.Rows[table.Left.Start + item];
        return _rowsOfDealt?.Value[place] ?? place;
    }

    private bool Fits(in Digits sums, int index)
    {
        Rational sum = Rational.Zero;
        for (int place = sums.Low; place < sums.High; place++)
            sum += new BigInteger(sums.Place(place)[index]) * Rational.PowerOfTwo(Digits.Bits * place);

        return Rounding<TSum>.TryRound(sum.Numerator, sum.Denominator * divisor, out _);
    }

    [MethodImpl(Jit.Hot)]
    private void Store(Targets run, ReadOnlySpan<TSum> sums)
    {
        Table table = run.Table;
        int first = table.Left.Start + run.Items.Start;
        Span<TSum> all = _dealt.IsMissing ? Sums : new Span<TSum>(_waiting, rows);
        if (table.Rows.IsMissing)
        {
            sums.CopyTo(all[first..]);
            return;
        }

        ReadOnlySpan<int> places = table.Rows.Span.Slice(first, sums.Length);
        for (int k = 0; k < sums.Length; k++)
            all[places[k]] = sums[k];
    }
}
