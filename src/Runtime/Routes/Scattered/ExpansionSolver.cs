using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Routes.Scattered;

/// <summary>
/// Sums each term of a function over one batch, a few summands at a time, adds them up exactly, and rounds once.
/// </summary>
internal static unsafe class ExpansionSolver
{
    // Rounding through big integers takes a microsecond or more, where the fast way is a light loop.
    private const int SlowRoundingSteps = 64;

    // The costs are not known until the batch is split, so until then it is expected to be a usual one.
    private const double UsualStepsPerItem = 25;

    /// <summary>Fills the sums, and returns the first query whose sum does not fit, if there is one.</summary>
    public static int? Sum<TSum>(
        Expansion expansion, Batch batch, Engine engine, int channels, ArraySegment<TSum> sums, Work work)
    {
        int predicates = 0;
        foreach (ExpandedTerm term in expansion.Terms)
            predicates += term.Comparisons + (term.HasEquality ? 1 : 0);

        work.Expect(UsualStepsPerItem * Math.Max(predicates, 1) * ((double)batch.Length + batch.Count));
        var rounding = new Rounding<TSum>(expansion.Scale);
        bool needsRounding = !rounding.IsIdentity || expansion.Words > 1;
        int roundingSteps = !needsRounding ? 0 : rounding.IsFast(expansion.Words) ? 1 : SlowRoundingSteps;
        double laterSteps = (double)roundingSteps * batch.Count;
        if (!needsRounding)
        {
            fixed (long* start = (long[])(object)sums.Array!)
            {
                // Written first, as a fresh page that is read and then written faults twice.
                var totals = new Buffer<long>(start + sums.Offset, sums.Count);
                work.ForStrides(totals.Length, (from, to) => totals.Span[from..to].Clear());
                SumExactly(expansion, batch, engine, channels, totals, laterSteps, work);
                return null;
            }
        }

        using var arena = new Arena();
        Buffer<long> words = arena.Zeros<long>(checked(batch.Count * expansion.Words), work);
        SumExactly(expansion, batch, engine, channels, words, laterSteps, work);
        int runs = work.RunsFor((long)roundingSteps * sums.Count);
        var overflows = new int?[runs];
        work.For(runs, run =>
            overflows[run] =
                Round(rounding, words, sums, Work.Run(sums.Count, run, runs), Work.Stride / roundingSteps, work));
        return overflows.Min();
    }

    /// <summary>The words start at 0.</summary>
    private static void SumExactly(
        Expansion expansion, Batch batch, Engine engine, int channels, Buffer<long> words, double laterSteps, Work work)
    {
        if (batch.SkipsSelves)
        {
            using var arena = new Arena();
            SumExactly(expansion, Selves(batch, arena), Engine.Direct, channels, words, 0, work.Stage(0));
            ExactSums.Negate(words.Span, expansion.Words);
        }

        using var totals = new QueryWords(words, expansion.Words);
        int wavesLeft = expansion.Waves.Count;
        foreach (List<ExpandedTerm> wave in expansion.Waves)
        {
            // The later waves have no keys yet, and are expected to cost as much as this one.
            using var split = new QuerySplit(batch, wave, engine, work);
            if (work.HasProgress)
                work.Expect(wavesLeft * wave.Sum(term => split.CostOf(term, work).Total) + laterSteps);

            foreach (ExpandedTerm term in wave)
                SumTerm(expansion, split, term, channels, totals, work);

            wavesLeft--;
        }
    }

    private static void SumTerm(
        Expansion expansion, QuerySplit split, ExpandedTerm term, int channels, QueryWords totals, Work work)
    {
        Work stage = work.HasProgress ? work.Stage(split.CostOf(term, work).Total) : work;
        if (ProductSolver.AddsWhole(expansion, term))
        {
            ProductSolver.AddWhole(expansion, term, split.Batch, totals.Words, stage);
        }
        else
        {
            List<Summand> summands = term.Summands(expansion.Words, work.Stage(0));
            stage.Expect(summands.Count);
            for (int first = 0; first < summands.Count; first += channels)
            {
                List<Summand> group = summands.GetRange(first, Math.Min(channels, summands.Count - first));
                SumGroup(split, term, group, totals, stage.Stage(group.Count));
            }
        }

        stage.Finish();
    }

    /// <summary>For each query, the pair of its one left item with itself, if it has that pair.</summary>
    [MethodImpl(Jit.Hot)]
    private static Batch Selves(Batch batch, Arena arena)
    {
        Buffer<Interval> selves = arena.Take<Interval>(batch.Count);
        for (int k = 0; k < selves.Length; k++)
        {
            int item = batch.Left[k].Start;
            selves[k] = batch.Right[k].Start <= item && item < batch.Right[k].End ? batch.Left[k] : default;
        }

        return new Batch(batch.Left, selves, IsWithin: false, batch.Length);
    }

    private static void SumGroup(QuerySplit split, ExpandedTerm term, List<Summand> group, QueryWords totals, Work work)
    {
        using var arena = new Arena();
        Work muted = work.Stage(0);
        Channel[] channels = Summand.Channels(group, arena, muted);
        bool addsDirectly = group.Count == 1 && totals.TakesAsItIs(group[0]);
        channels = addsDirectly
            ? [channels[0] with { Sums = totals.Words }]
            : Channel.WithNewSums(channels, split.Batch.Count, arena, muted);
        TermSolver.Add(split, term, channels, work);
        for (int k = 0; k < group.Count && !addsDirectly; k++)
            totals.Add(channels[k].Sums, group[k], muted);

        work.Finish();
    }

    [MethodImpl(Jit.Hot)]
    private static int? Round<TSum>(
        Rounding<TSum> rounding, Buffer<long> words, Span<TSum> sums, Range run, int stride, Work work)
    {
        (int first, int count) = run.GetOffsetAndLength(sums.Length);
        int width = words.Length / Math.Max(sums.Length, 1);
        foreach ((int from, int to) in work.Strides(count, stride))
        {
            for (int k = first + from; k < first + to; k++)
            {
                if (!rounding.TryRound(words.Span.Slice(k * width, width), out sums[k]))
                    return k;
            }
        }

        return null;
    }
}
