using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Routes.Tables;

/// <summary>Some consecutive left items of a table.</summary>
/// <param name="Table">The table.</param>
/// <param name="Items">Counted from its first left item.</param>
/// <param name="CountsTwice">Whether their sums have each pair in both orders.</param>
internal sealed record Run(Table Table, Interval Items, bool CountsTwice);

/// <summary>Takes the exact sums of a table's left items, times the function's divisor, from any thread.</summary>
internal abstract class Results
{
    /// <summary>Comes first, with the table's <see cref="Table.Dealt"/> and an arena that lasts to the finish.</summary>
    public virtual void Start(Buffer<int> dealt, Arena arena)
    {
    }

    public virtual void Finish()
    {
    }

    /// <summary>Returns false if it needs them as digits.</summary>
    public abstract bool TryAdd(Run run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch);

    public abstract void Add(Run run, in Digits sums, Precision precision, Arena scratch);
}

/// <summary>Adds them all up.</summary>
internal sealed unsafe class Total(BigInteger divisor) : Results
{
    private readonly object _gate = new();
    private Rational _sum = Rational.Zero;

    public static Rational Of(in Digits numbers, int count)
    {
        BigInteger total = 0;
        for (int place = numbers.High - 1; place >= numbers.Low; place--)
            total = (total << Digits.Bits) + SumOf(new ReadOnlySpan<long>(numbers.Place(place), count));

        return total * Rational.PowerOfTwo(Digits.Bits * numbers.Low);
    }

    public bool TryRound<TSum>(out TSum sum) => Rounding<TSum>.TryRound(_sum.Numerator, _sum.Denominator * divisor, out sum);

    public override bool TryAdd(Run run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch)
    {
        for (int plane = 0; plane < planes.Length; plane++)
            Add(SumOf(planes[plane].Span) * Rational.PowerOfTwo(precisions[plane].Low), run);

        return true;
    }

    public override void Add(Run run, in Digits sums, Precision precision, Arena scratch) =>
        Add(Of(sums, run.Items.Length), run);

    /// <summary>In two halves, which cannot wrap.</summary>
    [MethodImpl(Jit.Hot)]
    private static BigInteger SumOf(ReadOnlySpan<long> values)
    {
        long highs = 0;
        long lows = 0;
        foreach (long value in values)
        {
            highs += value >> 32;
            lows += (uint)value;
        }

        return ((Int128)highs << 32) + lows;
    }

    private void Add(Rational amount, Run run)
    {
        lock (_gate)
            _sum += run.CountsTwice ? amount / new BigInteger(2) : amount;
    }
}

/// <summary>Rounds each, and puts it at its item's row. A row that meets nothing keeps its zero.</summary>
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

    public override bool TryAdd(Run run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch)
    {
        Buffer<long> sums = planes.Length == 1 && typeof(TSum) == typeof(long) ? planes[0] : scratch.Take<long>(run.Items.Length);
        bool isPlain = divisor.IsOne && (typeof(TSum) == typeof(double)
            ? PlaneRounding.TryRound(planes, precisions, 0, new Span<double>(sums.Start, sums.Length), scratch)
            : typeof(TSum) == typeof(long) && precisions is [{ Low: 0 }]);
        if (isPlain)
            Store(run, new ReadOnlySpan<TSum>(sums.Start, sums.Length));

        return isPlain;
    }

    public override void Add(Run run, in Digits sums, Precision precision, Arena scratch)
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
    private void Store(Run run, ReadOnlySpan<TSum> sums)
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
