using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// A <see cref="VectorPass"/> that only counts, on ranks of 16 or 32 bits, and so with four times or twice the lanes of
/// <see cref="KeyPass"/>. O(pairs).
/// </summary>
internal sealed unsafe class RankPass : IBandKernel
{
    /// <summary>The keys, and the sources, that 16-bit lanes tell apart. No count exceeds the sources.</summary>
    public const int MostInShortLanes = ushort.MaxValue;

    public bool Fits(in BandSize size) => VectorPass.Fits(size) && size.Weighted == 0;

    public double Cost(in BandSize size)
    {
        int lanes = size.Sources <= MostInShortLanes ? Lanes.Count<short>() : Lanes.Count<int>();
        return PassCost(size, lanes) + size.Predicates * size.Ranking + size.Items;
    }

    public string Describe(in BandSize size) => "one vector pass over the ranks in each window";

    public void Solve(in BandJob job)
    {
        bool isShort = job.Band.Sources <= MostInShortLanes && IsShort(job.Condition.Equality, job.Work);
        foreach (Predicate order in job.Condition.Orders)
            isShort = isShort && IsShort(order, job.Work);

        if (isShort)
            Count<short>(job);
        else
            Count<int>(job);
    }

    private static double PassCost(in BandSize size, int lanes) =>
        VectorPass.Vectors(size, lanes) * (0.3 + 0.35 * size.Predicates);

    private static bool IsShort(Predicate? predicate, in Work work) =>
        predicate is null || predicate.Ranks(work).Count <= MostInShortLanes;

    private static void Count<T>(in BandJob job)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var columns = new PassColumns<T> { Band = job.Band };
        columns.Sums[0] = job.Scratch.Take<T>(job.Band.Targets);
        if (job.Condition.Equality is { } equality)
            columns.SetEquality(Keys<T>(equality, job));

        foreach (Predicate order in job.Condition.Orders)
            columns.AddComparison(Keys<T>(order, job));

        VectorPass.Run<T, Zero>(ref columns, PassCost(job.Size, Lanes.Count<T>()), job.Scratch, job.Work);
        foreach (Buffer<long> sums in job.Sums)
            Widen(columns.Sums[0], sums);
    }

    private static (Buffer<T> Targets, Buffer<T> Sources) Keys<T>(Predicate predicate, in BandJob job)
        where T : unmanaged
    {
        SmallKeys ranks = predicate.Ranks(job.Work);
        Buffer<T> left = InLanes<T>(ranks.Left, job);
        return job.Band.Cut(left, ranks.Left.IsSame(ranks.Right) ? left : InLanes<T>(ranks.Right, job));
    }

    /// <summary>Signed keys, in reverse order if the targets are on the right.</summary>
    private static Buffer<T> InLanes<T>(Buffer<int> ranks, in BandJob job)
        where T : unmanaged
    {
        bool isReversed = !job.Band.TargetsAreLeft;
        void* keys = sizeof(T) == sizeof(short)
            ? Resize.Narrow(ranks, inverted: isReversed ? short.MaxValue : short.MinValue, job.Scratch).Start
            : (isReversed ? Resize.Invert(ranks, job.Scratch) : ranks).Start;
        return new Buffer<T>((T*)keys, ranks.Length);
    }

    [MethodImpl(Jit.Hot)]
    private static void Widen<T>(Buffer<T> counts, Buffer<long> sums)
        where T : unmanaged
    {
        bool isShort = sizeof(T) == sizeof(short);
        nint k = 0;
        for (; k + Vector<long>.Count <= counts.Length; k += Vector<long>.Count)
        {
            Vector<uint> lanes = Vector.Load((uint*)(counts.Start + k));
            lanes = isShort ? Vector.WidenLower(lanes.As<uint, ushort>()) : lanes;
            Vector.WidenLower(lanes).Store((ulong*)sums.Start + k);
        }

        for (; k < counts.Length; k++)
            sums.Start[k] = isShort ? ((ushort*)counts.Start)[k] : ((uint*)counts.Start)[k];
    }
}
