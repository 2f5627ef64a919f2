using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>
/// The short cut of a <see cref="VectorPass"/> for one count in regular windows, where each target's sources are the
/// previous target's, moved on by one. Each lane can then load a source of its own, which leaves no edges to test. Such
/// a load straddles two cache lines, so it pays only for one column, and it serves two blocks of targets.
/// </summary>
internal static unsafe class RegularCount<TVector, T, TEquality>
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>
    where TEquality : struct, IFlag
{
    /// <summary>Counts for two blocks of targets at a time, while they are regular. Returns where it stopped.</summary>
    [MethodImpl(Jit.Hot)]
    public static nint Count(in PassColumns<T> columns, nint first, nint to)
    {
        int* starts = columns.Band.Starts.Start;
        int* ends = columns.Band.Ends.Start;
        int column = TEquality.IsSet ? PassColumns<T>.EqualityColumn : 0;
        T* targets = columns.TargetKeys[column].Start;
        T* sources = columns.SourceKeys[column].Start - starts[0];
        TVector one = TVector.Create(T.One);
        nint lanes = TVector.Count;
        for (; first + 2 * lanes <= to && RiseByOne(starts + first) && RiseByOne(ends + first); first += 2 * lanes)
        {
            TVector lowerKeys = TVector.Load(ref *targets, first);
            TVector upperKeys = TVector.Load(ref *targets, first + lanes);
            TVector lower = default;
            TVector upper = default;
            nint source = starts[first];
            nint upperStart = source + lanes;
            nint lowerEnd = ends[first];
            for (nint end = Math.Min(upperStart, lowerEnd); source < end; source++)
                lower = Add(lower, one, lowerKeys, TVector.Load(ref *sources, source));

            for (source = upperStart; source < lowerEnd; source++)
            {
                TVector keys = TVector.Load(ref *sources, source);
                lower = Add(lower, one, lowerKeys, keys);
                upper = Add(upper, one, upperKeys, keys);
            }

            for (; source < lowerEnd + lanes; source++)
                upper = Add(upper, one, upperKeys, TVector.Load(ref *sources, source));

            lower.Store(ref *columns.Sums[0].Start, first);
            upper.Store(ref *columns.Sums[0].Start, first + lanes);
        }

        return first;
    }

    /// <summary>For two blocks of positions. Narrow lanes hold only their low bits, so the ends go first.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool RiseByOne(int* positions)
    {
        TVector lower = TVector.Create(T.CreateTruncating(positions[0])) + Lanes.Numbered<TVector, T>();
        TVector upper = lower + TVector.Create(T.CreateTruncating(TVector.Count));
        return positions[2 * TVector.Count - 1] - positions[0] == 2 * TVector.Count - 1
            && TVector.AreEqual(TVector.FromInts(positions), lower)
            && TVector.AreEqual(TVector.FromInts(positions + TVector.Count), upper);
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Add(TVector count, TVector one, TVector targets, TVector sources) => TEquality.IsSet
        ? TVector.AddIfEqual(count, one, targets, sources)
        : TVector.AddIfGreater(count, one, targets, sources);
}
