using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// The loops of a <see cref="VectorPass"/>. A block of neighbouring targets stays in registers, one to a lane, while
/// each of their sources is broadcast to all lanes. So no sum across lanes is ever needed. Only at the two edges of a
/// block, where some of its targets do not meet the source, are positions tested too.
/// </summary>
internal static unsafe class PassLoop<TVector, T, TEquality, TComparisons, TWeights>
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TEquality : struct, IFlag
    where TComparisons : unmanaged, INumeral
    where TWeights : unmanaged, INumeral
{
    // Fewer do not repay a second visit to the sums. So many always hold a whole bundle.
    private const int LeastJointSources = 32;

    private static int Predicates
    {
        [MethodImpl(Jit.Inline)]
        get => TComparisons.Value + (TEquality.IsSet ? 1 : 0);
    }

    // Only processors with 512-bit vectors are sure to have more than 16 registers for them.
    private static bool TwoBlocksFit
    {
        [MethodImpl(Jit.Inline)]
        get => TVector.Count > 1 && Predicates + TWeights.Value <= (TVector.Count * sizeof(T) == 64 ? 8 : 4);
    }

    [MethodImpl(Jit.Hot)]
    public static void Run(in PassColumns<T> columns, int from, int to)
    {
        if (TWeights.Value > 0 || Predicates > 1)
        {
            Broadcast(columns, from, to);
            return;
        }

        // Irregular blocks take turns with regular ones, and get longer turns while there are none of those.
        for (nint first = from, turn = TVector.Count; first < to;)
        {
            nint irregular = RegularCount<TVector, T, TEquality>.Count(columns, first, to);
            turn = irregular == first ? 2 * turn : TVector.Count;
            first = Math.Min(irregular + turn, to);
            Broadcast(columns, irregular, first);
        }
    }

    private static void Broadcast(in PassColumns<T> columns, nint from, nint to)
    {
        // Narrow windows skip the search for joints, and so never compile it.
        nint middle = from + Math.Max(to - from - 2 * TVector.Count, 0) / 2;
        bool hasJoints = TwoBlocksFit && HasJoint(columns.Band.Starts.Start, columns.Band.Ends.Start, middle, to);
        if (hasJoints && columns.Bundles is not null)
            AddJoints<Yes>(columns, from, to);
        else if (hasJoints)
            AddJoints<No>(columns, from, to);

        AddRest(columns, from, to, hasJoints);
    }

    /// <summary>
    /// Whether there are two whole blocks from a target on, with enough sources that all of them meet.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static bool HasJoint(int* starts, int* ends, nint first, nint to) =>
        first + 2 * TVector.Count <= to && ends[first] - starts[first + 2 * TVector.Count - 1] >= LeastJointSources;

    /// <summary>Those sources, or the whole bundles among them.</summary>
    [MethodImpl(Jit.Inline)]
    private static (nint Start, nint End) Joint(in PassColumns<T> columns, nint first)
    {
        nint spare = columns.Bundles is null ? 0 : SortedSources.Bundle - 1;
        nint start = columns.Band.Starts.Start[first + 2 * TVector.Count - 1];
        return ((start + spare) & ~spare, columns.Band.Ends.Start[first] & ~spare);
    }

    /// <summary>A broadcast costs as much as an addition, so two blocks take their joint sources together.</summary>
    [MethodImpl(Jit.Hot)]
    private static void AddJoints<TBundled>(in PassColumns<T> columns, nint from, nint to)
        where TBundled : struct, IFlag
    {
        var sources = new PassSources<TVector, T, TEquality, TComparisons, TWeights>(columns);
        int* starts = columns.Band.Starts.Start;
        int* ends = columns.Band.Ends.Start;
        long* bundles = columns.Bundles;
        nint lanes = TVector.Count;
        for (nint first = from; first < to; first += 2 * lanes)
        {
            if (HasJoint(starts, ends, first, to))
            {
                var lower = new PassBlock<TVector, T, TEquality, TComparisons, TWeights>(columns, first);
                var upper = new PassBlock<TVector, T, TEquality, TComparisons, TWeights>(columns, first + lanes);
                (nint source, nint end) = Joint(columns, first);
                for (; source < end; source += TBundled.IsSet ? SortedSources.Bundle : 1)
                {
                    if (typeof(TBundled) == typeof(Yes))
                    {
                        lower.AddBundle(bundles + source * (TWeights.Value + 1), ref upper);
                    }
                    else
                    {
                        sources.MoveTo(source);
                        lower.Add(sources);
                        upper.Add(sources);
                    }
                }

                lower.StoreSums(columns, first, lanes);
                upper.StoreSums(columns, first + lanes, lanes);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddRest(in PassColumns<T> columns, nint from, nint to, bool hasJoints)
    {
        var sources = new PassSources<TVector, T, TEquality, TComparisons, TWeights>(columns);
        int* starts = columns.Band.Starts.Start;
        int* ends = columns.Band.Ends.Start;
        nint lanes = TVector.Count;
        for (nint first = from; first < to; first += lanes)
        {
            var block = new PassBlock<TVector, T, TEquality, TComparisons, TWeights>(columns, first);
            nint last = Math.Min(first + lanes, to) - 1;
            nint shared = starts[last];
            nint sharedEnd = ends[first];
            nint pair = first - ((first - from) & lanes);
            if (hasJoints && HasJoint(starts, ends, pair, to))
            {
                block.LoadSums(columns, first);
                (nint jointStart, nint jointEnd) = Joint(columns, pair);
                for (; shared < jointStart; shared++)
                {
                    sources.MoveTo(shared);
                    block.Add(sources);
                }

                shared = jointEnd;
            }

            for (; shared < sharedEnd; shared++)
            {
                sources.MoveTo(shared);
                block.Add(sources);
            }

            // A lane meets a source if source − start < end − start, unsigned. The bias makes that test signed.
            TVector biasedStarts = TVector.FromInts(starts + first) + sources.Least;
            TVector widths = TVector.FromInts(ends + first) - biasedStarts;
            nint trailingStart = Math.Max(starts[last], ends[first]);
            block.AddEdge(ref sources, starts[first], starts[last], biasedStarts, widths);
            block.AddEdge(ref sources, trailingStart, ends[last], biasedStarts, widths);
            block.StoreSums(columns, first, last + 1 - first);
        }
    }
}
