using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// Tests every pair of a band. This picks the loop for the processor and the condition, and cuts the work.
/// </summary>
internal static class VectorPass
{
    /// <summary>Both ends of three intervals, and the order of the two items.</summary>
    public const int MostComparisons = 7;

    // A whole number of pairs of vectors at any width, and of cache lines of sums.
    private const int LeastStride = 64;

    /// <summary>Beside an equality there are loops for three comparisons, as a term has no more.</summary>
    public static bool Fits(in BandSize size) =>
        size.Predicates > 0 && size.Comparisons <= (size.HasEquality ? 3 : MostComparisons);

    /// <summary>The vectors of pairs that a pass tests. Those at the edges of the windows count for more.</summary>
    public static double Vectors(in BandSize size, int lanes)
    {
        const int SetUp = 10;
        double edges = size.IsRectangle ? 0 : (double)size.Sources / Math.Max(size.Targets, lanes) * lanes;
        return Math.Ceiling((double)size.Targets / lanes) * (size.MeanWidth + 3 * edges + SetUp);
    }

    /// <summary>Runs the pass, which is expected to take <paramref name="cost"/> nanoseconds.</summary>
    public static void Run<T, TWeights>(ref PassColumns<T> columns, double cost, Arena scratch, in Work work)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TWeights : unmanaged, INumeral
    {
        int channels = Math.Max(TWeights.Value, 1);
        for (int channel = 0; channel < channels; channel++)
            columns.LastSums[channel] = scratch.Take<T>(Lanes.Count<T>());

        RunInStrides<T, TWeights>(columns, cost, work);
        int rest = columns.Band.Targets % Lanes.Count<T>();
        for (int channel = 0; channel < channels; channel++)
            columns.LastSums[channel].Span[..rest].CopyTo(columns.Sums[channel].Span[(columns.Band.Targets - rest)..]);
    }

    private static void RunInStrides<T, TWeights>(in PassColumns<T> columns, double cost, in Work work)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TWeights : unmanaged, INumeral
    {
        int targets = columns.Band.Targets;
        int stride = LeastStride * (int)Math.Clamp(4.0 * Work.Stride / cost * targets / LeastStride, 1, Work.Stride);
        if (work.RunsFor((long)cost / 4) > 1)
        {
            RunOnThreads<T, TWeights>(columns, stride, cost / targets, work);
            return;
        }

        for (int from = 0; (uint)from < (uint)targets; from += stride)
        {
            int count = Math.Min(stride, targets - from);
            Run<T, TWeights>(columns, from, from + count);
            work.Done(cost * count / targets);
        }
    }

    private static void RunOnThreads<T, TWeights>(PassColumns<T> columns, int stride, double targetCost, Work work)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TWeights : unmanaged, INumeral =>
        work.For((columns.Band.Targets - 1) / stride + 1, task =>
        {
            int from = task * stride;
            int count = Math.Min(stride, columns.Band.Targets - from);
            Run<T, TWeights>(columns, from, from + count);
            work.Done(targetCost * count);
        });

    private static void Run<T, TWeights>(in PassColumns<T> columns, int from, int to)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TWeights : unmanaged, INumeral
    {
        switch (Lanes.Width)
        {
            case 512: Run<V512<T>, T, TWeights>(columns, from, to); break;
            case 256: Run<V256<T>, T, TWeights>(columns, from, to); break;
            case 128: Run<V128<T>, T, TWeights>(columns, from, to); break;
            default: Run<Scalar<T>, T, TWeights>(columns, from, to); break;
        }
    }

    private static void Run<TVector, T, TWeights>(in PassColumns<T> columns, int from, int to)
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        where TWeights : unmanaged, INumeral
    {
        switch (columns.HasEquality, columns.Comparisons)
        {
            case (false, 1): PassLoop<TVector, T, No, One, TWeights>.Run(columns, from, to); break;
            case (false, 2): PassLoop<TVector, T, No, Two, TWeights>.Run(columns, from, to); break;
            case (false, 3): PassLoop<TVector, T, No, Three, TWeights>.Run(columns, from, to); break;
            case (false, 4): PassLoop<TVector, T, No, Four, TWeights>.Run(columns, from, to); break;
            case (false, 5): PassLoop<TVector, T, No, Five, TWeights>.Run(columns, from, to); break;
            case (false, 6): PassLoop<TVector, T, No, Six, TWeights>.Run(columns, from, to); break;
            case (false, _): PassLoop<TVector, T, No, Seven, TWeights>.Run(columns, from, to); break;
            case (true, 0): PassLoop<TVector, T, Yes, Zero, TWeights>.Run(columns, from, to); break;
            case (true, 1): PassLoop<TVector, T, Yes, One, TWeights>.Run(columns, from, to); break;
            case (true, 2): PassLoop<TVector, T, Yes, Two, TWeights>.Run(columns, from, to); break;
            default: PassLoop<TVector, T, Yes, Three, TWeights>.Run(columns, from, to); break;
        }
    }
}
