using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using static RangeF.Routes.Wording;

namespace RangeF.Routes.Tables;

/// <summary>
/// Sums between the two parts of every split of a table. As an item crosses the split, it gains its pairs with the
/// later items and loses those with the earlier ones. So the sums are the running totals of two results for each row.
/// </summary>
internal sealed unsafe class SplitSolver(Table table, Pricing pricing) : ISolver
{
    private int Length => table.Left.Length;

    /// <summary>Whether the queries are those of <see cref="Ranges.Splits"/>.</summary>
    public static bool AreSplits(PinnedQueries queries, int length, in Work work)
    {
        if (queries.IsWithin || queries.Count != length - 1 || !AreSplits(queries, length, 0, 1))
            return false;

        bool areAll = true;
        work.Stage(0).ForStrides(queries.Count, (from, to) =>
        {
            if (!AreSplits(queries, length, from, to))
                areAll = false;
        });
        return areAll;
    }

    public TSum[] Sum<TSum>(in Call call)
    {
        Work work = call.Work;
        CompiledFormula function = pricing.Function;
        work.Expect(2 * pricing.Cost(table, _ => Length / 2.0, isRectangle: false));
        using var arena = new Arena();
        using var shared = new TableSums(table, function, work);
        Precision precision = shared.RowPrecision * Precision.OfIntegers(Length);
        bool areWhole = function.Divisor.IsOne && precision.Low >= 0;
        bool areLongs = typeof(TSum) == typeof(long) && areWhole && precision.High < 63;
        ItemSums[] sides = [new(Length, areLongs, arena, work), new(Length, areLongs, arena, work)];

        Band all = table.Rectangle(arena, work);
        Buffer<int> places = Permutation.Numbers(0, Length + 1, arena, work);
        Band[] bands =
        [
            new(TargetsAreLeft: true, First: 0, places.Slice(1, Length), all.Ends),
            new(TargetsAreLeft: false, First: 0, all.Starts, places.Slice(0, Length)),
        ];
        shared.PrepareToShare();
        work.For(bands.Length, side =>
        {
            using var sums = new TableSums(shared, work with { Threads = Math.Max((work.Threads + side) / 2, 1) });
            sums.AddTo(sides[side], bands[side]);
        });

        TSum[] results = GC.AllocateUninitializedArray<TSum>(Length - 1);
        if (areLongs)
            Accumulate(sides[0].Longs, sides[1].Longs, (long[])(object)results, arena, work);
        else if (Accumulate(sides[0], sides[1], precision, results, work) is int overflowed)
            throw call.Queries.Overflow<TSum>(overflowed);

        return results;
    }

    public void Describe<TSum>(in Call call, StringBuilder text)
    {
        text.AppendLine(Some(call.Work.Threads, "thread"));
        text.Append("All splits, from each item's earlier and later pairs:");
        foreach (BandSize size in pricing.Sizes(table, _ => Length / 2.0, isRectangle: false))
            text.AppendTerm(size.HasEquality, size.Comparisons, size.Channels).Append(BandSolver.Describe(size));
    }

    [MethodImpl(Jit.Hot)]
    private static bool AreSplits(PinnedQueries queries, int length, int from, int to)
    {
        int k = from;
        while (k < to && queries[k] == new Query(0, k + 1, k + 1, length))
            k++;

        return k == to;
    }

    private static void Accumulate(Buffer<long> gains, Buffer<long> losses, long[] results, Arena arena, Work work)
    {
        PartialSums.Add([gains], [losses], sign: -1, work);
        Buffer<long> before = arena.Take<long>(gains.Length + 1);
        PrefixSums.Accumulate(gains, before.Start, arena, work);
        work.ForStrides(results.Length, (from, to) => before.Span[1..][from..to].CopyTo(results.AsSpan(from)));
    }

    /// <summary>Each run of items starts from the total of the earlier runs. Returns the first overflow.</summary>
    private int? Accumulate<TSum>(ItemSums gains, ItemSums losses, Precision precision, TSum[] results, Work work)
    {
        var starts = new Rational[gains.Runs.Length];
        starts[0] = Rational.Zero;
        for (int run = 1; run < starts.Length; run++)
            starts[run] = starts[run - 1] + gains.Totals[run - 1] - losses.Totals[run - 1];

        var overflows = new int?[starts.Length];
        work.For(starts.Length, run =>
        {
            using var arena = new Arena();
            int first = run * TableSums.RunItems;
            var sums = new DigitSum(Math.Min(TableSums.RunItems, Length - first), arena);
            sums.AddProduct(gains.Runs[run], Dyadic.One.ToDigits(arena));
            sums.AddProduct(losses.Runs[run], new Dyadic(BigInteger.MinusOne).ToDigits(arena));
            sums.Accumulate();
            sums.AddProduct(new Dyadic(starts[run]).ToDigits(arena), Dyadic.One.ToDigits(arena));
            Span<TSum> own = results.AsSpan(first, Math.Min(TableSums.RunItems, results.Length - first));
            BigInteger divisor = pricing.Function.Divisor;
            overflows[run] = first + DigitRounding.Round(sums.ToDigits(), precision, 0, divisor, own, arena, work);
        });
        return overflows.Min();
    }

    /// <summary>Keeps each item's exact sum: as a long, or else in the digits of its run.</summary>
    private sealed class ItemSums(int items, bool areLongs, Arena arena, Work work) : Results
    {
        public Buffer<long> Longs { get; } = areLongs ? arena.Zeros<long>(items, work) : default;

        public Digits[] Runs { get; } = new Digits[(items - 1) / TableSums.RunItems + 1];

        public Rational[] Totals { get; } = [.. Enumerable.Repeat(Rational.Zero, (items - 1) / TableSums.RunItems + 1)];

        public override bool TryAdd(Targets run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch)
        {
            bool isPlain = areLongs && precisions is [{ Low: 0 }];
            if (isPlain)
                planes[0].Span.CopyTo(Longs.Span[run.Items.Start..]);

            return isPlain;
        }

        public override void Add(Targets run, in Digits sums, Precision precision, Arena scratch)
        {
            if (areLongs)
            {
                sums.WriteLimbs(Limb.From(0), Longs.Slice(run.Items.Start, run.Items.Length));
                return;
            }

            int stride = Digits.Padded(run.Items.Length);
            Buffer<long> cells;
            lock (arena)
                cells = arena.Take<long>((sums.High - sums.Low) * stride);

            for (int place = sums.Low; place < sums.High; place++)
                new ReadOnlySpan<long>(sums.Place(place), stride).CopyTo(cells.Span[((place - sums.Low) * stride)..]);

            int index = run.Items.Start / TableSums.RunItems;
            Runs[index] = new Digits(cells.Start, stride, sums.Low, sums.High, sums.Peak);
            Totals[index] = Total.Of(sums, run.Items.Length);
        }
    }
}
