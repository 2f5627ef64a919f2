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
        long* table = tables;
        foreach ((int from, int to) in work.Stage(0).Strides(bundles, Work.Stride / Bundle))
        {
            for (nint source = skipped + from * Bundle; source < skipped + to * Bundle; source += Bundle)
            {
                long* keys = columns.SourceKeys[0].Start + source;
                (Vector512<long> lower, Vector512<long> upper) = Sort(keys);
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
    private static Vector512<long> Search(long* keys, Vector512<long> targets)
    {
        // Two rounds of three independent probes. Selecting a zero would make the JIT's code wait for the last search.
        Vector512<long> one = Vector512<long>.One, four = Vector512.Create(4L);
        Vector512<long> quarter = Vector512.ConditionalSelect(
            Vector512.GreaterThan(targets, Vector512.Create(keys[4])), Vector512.Create(20L), Vector512.Create(16L));
        quarter = AddIfGreater(quarter, four, targets, Vector512.Create(keys[8]));
        quarter = AddIfGreater(quarter, four, targets, Vector512.Create(keys[12]));
        Vector512<long> places = AddIfGreater(quarter, one, targets, Look(keys + 1, quarter));
        places = AddIfGreater(places, one, targets, Look(keys + 2, quarter));
        return AddIfGreater(places, one, targets, Look(keys + 3, quarter));
    }

    /// <summary>Some of a bundle's 16 numbers.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector512<long> Look(long* numbers, Vector512<long> places) =>
        Avx512F.PermuteVar8x64x2(Vector512.Load(numbers), places, Vector512.Load(numbers + Half));

    /// <summary>The places of a bundle's keys, from the least key up, modulo 16.</summary>
    [MethodImpl(Jit.Inline)]
    private static (Vector512<long> Lower, Vector512<long> Upper) Sort(long* keys)
    {
        Vector512<long> lowerKeys = Vector512.Load(keys), upperKeys = Vector512.Load(keys + Half);
        Vector512<long> lowerPlaces = Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7L);
        Vector512<long> upperPlaces = lowerPlaces + Vector512.Create((long)Half);

        // Each key's rank, times the four bits that a place takes.
        Vector512<long> four = Vector512.Create(4L), lower = default, upper = default;
        for (nint k = 0; k < Bundle; k++)
        {
            var key = Vector512.Create(keys[k]);
            lower = AddIfGreater(lower, four, lowerKeys, key);
            upper = AddIfGreater(upper, four, upperKeys, key);
        }

        // Ties lower the total of the ranks. Equal keys then go in the order of their places.
        bool hasTies = Vector512.Sum(lower + upper) < 4 * Bundle * (Bundle - 1) / 2;
        for (long k = 0; hasTies && k < Bundle; k++)
        {
            Vector512<long> key = Vector512.Create(keys[k]), place = Vector512.Create(k);
            lower = AddIfGreater(lower, four & Vector512.Equals(lowerKeys, key), lowerPlaces, place);
            upper = AddIfGreater(upper, four & Vector512.Equals(upperKeys, key), upperPlaces, place);
        }

        // One word holds all places, each at its key's rank.
        Vector512<long> parts = Avx512F.ShiftLeftLogicalVariable(lowerPlaces, lower.AsUInt64())
            + Avx512F.ShiftLeftLogicalVariable(upperPlaces, upper.AsUInt64());
        var word = Vector512.Create(Vector512.Sum(parts));
        Vector512<long> least = Avx512F.ShiftRightLogicalVariable(word, (lowerPlaces << 2).AsUInt64());
        return (least, least >>> (4 * Half));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector512<long> AddIfGreater(
        Vector512<long> sum, Vector512<long> amount, Vector512<long> a, Vector512<long> b) =>
        Vector512.ConditionalSelect(Vector512.GreaterThan(a, b), sum + amount, sum);

    /// <summary>Where a vector of targets stands in one bundle. The vector must be of eight longs.</summary>
    [method: MethodImpl(Jit.Inline)]
    public readonly struct Found<TVector>(long* table, TVector targets)
        where TVector : struct
    {
        private readonly Vector512<long> _targets = Unsafe.BitCast<TVector, Vector512<long>>(targets);
        private readonly Vector512<long> _places = Search(table, Unsafe.BitCast<TVector, Vector512<long>>(targets));

        /// <summary>Adds a channel's weight of the sources below each target.</summary>
        [MethodImpl(Jit.Inline)]
        public TVector Add(TVector sums, int channel)
        {
            Vector512<long> before = Unsafe.BitCast<TVector, Vector512<long>>(sums);
            Vector512<long> below = Look(table + (channel + 1) * Bundle, _places);
            return Unsafe.BitCast<Vector512<long>, TVector>(
                AddIfGreater(before, below, _targets, Vector512.Create(*table)));
        }
    }
}
