using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// The short cut of a <see cref="VectorPass"/> for weights under one comparison. A bundle of 16 neighbouring sources is
/// sorted by key, so those below a target are a prefix of it. Two registers hold the keys, or one channel's prefix
/// sums. So a vector of targets takes a whole bundle in one short search, and one permutation for each channel.
/// </summary>
internal static unsafe class SortedSources
{
    /// <summary>The sources of a bundle. It starts at a multiple of this.</summary>
    public const int Bundle = 16;

    // In narrower bands, too few targets meet a whole bundle to repay its sorting.
    private const int LeastWidth = 80;

    private const int Half = Bundle / 2;

    public static bool Pays(in BandSize size) =>
        Lanes.Width == 512 && size is { HasEquality: false, Comparisons: 1, Weighted: > 0 }
        && size.MeanWidth * size.Targets >= (double)LeastWidth * size.Sources && size.MeanWidth >= LeastWidth;

    /// <summary>For each whole bundle, its sorted keys and then each channel's prefix sums.</summary>
    /// <returns>Where the table of a bundle at source 0 would lie.</returns>
    [MethodImpl(Jit.Hot)]
    public static long* Tabulate(in PassColumns<long> columns, int channels, Arena arena, in Work work)
    {
        int first = columns.Band.FirstSource;
        int skipped = -first & (Bundle - 1);
        int bundles = Math.Max(columns.Band.Sources - skipped, 0) / Bundle;
        long* tables = arena.Take<long>(checked(bundles * Bundle * (channels + 1))).Start;
        long* order = stackalloc long[2 * Bundle];
        long* table = tables;
        foreach ((int from, int to) in work.Stage(0).Strides(bundles, Work.Stride / Bundle))
        {
            for (nint source = skipped + from * Bundle; source < skipped + to * Bundle; source += Bundle)
            {
                long* keys = columns.SourceKeys[0].Start + source;
                Sort(keys, order);
                Vector512<long> lower = Vector512.Load(order);
                Vector512<long> upper = Vector512.Load(order + Half);
                Look(keys, lower).Store(table);
                Look(keys, upper).Store(table + Half);
                table += Bundle;
                for (int channel = 0; channel < channels; channel++, table += Bundle)
                {
                    long* weights = columns.Weights[channel].Start + source;
                    Vector512<long> lowerSums = RunningSums.Of(Look(weights, lower));
                    lowerSums.Store(table);
                    (RunningSums.Of(Look(weights, upper)) + RunningSums.Last(lowerSums)).Store(table + Half);
                }
            }
        }

        return tables - (long)(first + skipped) * (channels + 1);
    }

    /// <summary>The place of the last key below each target's, or 0 if there is none, modulo 16.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector512<long> Search(long* keys, Vector512<long> targets)
    {
        // Two rounds of three independent probes. Selecting a zero would make the JIT's code wait for the last search.
        Vector512<long> one = Vector512<long>.One, four = Vector512.Create(4L);
        Vector512<long> quarter = Vector512.ConditionalSelect(
            Vector512.GreaterThan(targets, Vector512.Create(keys[4])), Vector512.Create(20L), Vector512.Create(16L));
        quarter = Pass(quarter, four, targets, Vector512.Create(keys[8]));
        quarter = Pass(quarter, four, targets, Vector512.Create(keys[12]));
        Vector512<long> places = Pass(quarter, one, targets, Look(keys + 1, quarter));
        places = Pass(places, one, targets, Look(keys + 2, quarter));
        return Pass(places, one, targets, Look(keys + 3, quarter));

        [MethodImpl(Jit.Inline)]
        static Vector512<long> Pass(
            Vector512<long> places, Vector512<long> step, Vector512<long> targets, Vector512<long> probes) =>
            Vector512.ConditionalSelect(Vector512.GreaterThan(targets, probes), places + step, places);
    }

    /// <summary>Some of a bundle's 16 numbers.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector512<long> Look(long* numbers, Vector512<long> places) =>
        Avx512F.PermuteVar8x64x2(Vector512.Load(numbers), places, Vector512.Load(numbers + Half));

    /// <summary>Writes the places of a bundle's keys, from the least key up. It needs as much room again.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Sort(long* keys, long* order)
    {
        V512<long> lowerKeys = V512<long>.Load(ref *keys, 0);
        V512<long> upperKeys = V512<long>.Load(ref *keys, Half);
        V512<long> one = V512<long>.Create(1);
        V512<long> lower = default;
        V512<long> upper = default;
        for (nint k = 0; k < Bundle; k++)
        {
            V512<long> key = V512<long>.Create(keys[k]);
            lower = V512<long>.AddIfGreater(lower, one, lowerKeys, key);
            upper = V512<long>.AddIfGreater(upper, one, upperKeys, key);
        }

        long* ranks = order + Bundle;
        lower.Store(ref *ranks, 0);
        upper.Store(ref *ranks, Half);

        // Equal keys have one rank, and take the free places from it on.
        for (nint k = 0, free = -1; k < Bundle; k++)
        {
            nint place = (nint)ranks[k] + nint.TrailingZeroCount(free >> (int)ranks[k]);
            free ^= (nint)1 << (int)place;
            order[place] = k;
        }
    }
}
