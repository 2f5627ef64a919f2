using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>The keys and the sums of a vector of targets. Without weights, the first sum is a count.</summary>
/// <remarks>
/// The JIT keeps this in registers only if its fields are named one by one, and set by plain statements. A conditional
/// expression would take the struct's address.
/// </remarks>
internal unsafe struct PassBlock<TVector, T, TEquality, TComparisons, TWeights>
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TEquality : struct, IFlag
    where TComparisons : unmanaged, INumeral
    where TWeights : unmanaged, INumeral
{
    private readonly TVector _key0, _key1, _key2, _key3, _key4, _key5, _key6, _group;
    private TVector _sum0, _sum1, _sum2, _sum3, _sum4, _sum5;

    [MethodImpl(Jit.Inline)]
    public PassBlock(in PassColumns<T> columns, nint first)
    {
        if (sizeof(TComparisons) >= sizeof(One)) _key0 = Load(columns.TargetKeys[0], first);
        if (sizeof(TComparisons) >= sizeof(Two)) _key1 = Load(columns.TargetKeys[1], first);
        if (sizeof(TComparisons) >= sizeof(Three)) _key2 = Load(columns.TargetKeys[2], first);
        if (sizeof(TComparisons) >= sizeof(Four)) _key3 = Load(columns.TargetKeys[3], first);
        if (sizeof(TComparisons) >= sizeof(Five)) _key4 = Load(columns.TargetKeys[4], first);
        if (sizeof(TComparisons) >= sizeof(Six)) _key5 = Load(columns.TargetKeys[5], first);
        if (sizeof(TComparisons) >= sizeof(Seven)) _key6 = Load(columns.TargetKeys[6], first);
        if (TEquality.IsSet) _group = Load(columns.TargetKeys[PassColumns<T>.EqualityColumn], first);
    }

    /// <summary>Adds a source that all targets meet.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(in PassSources<TVector, T, TEquality, TComparisons, TWeights> source)
    {
        if (sizeof(TComparisons) >= sizeof(One))
            AddIfGreater(Filter<One>(_key0, source), source.Key0, source);
        else if (sizeof(TWeights) >= sizeof(Two))
            AddIfGreater(Filter<Zero>(source.Ones, source), source.Least, source);
        else
            _sum0 = TVector.AddIfEqual(_sum0, source.Weight0, _group, source.Group);
    }

    /// <summary>
    /// Adds a bundle of <see cref="SortedSources"/> that all targets of two blocks meet. The blocks take turns, so that
    /// only one channel's table is in the registers.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void AddBundle(long* table, ref PassBlock<TVector, T, TEquality, TComparisons, TWeights> other)
    {
        SortedSources.Found<TVector> own = new(table, _key0), others = new(table, other._key0);
        _sum0 = own.Add(_sum0, 0);
        other._sum0 = others.Add(other._sum0, 0);
        if (sizeof(TWeights) >= sizeof(Two)) _sum1 = own.Add(_sum1, 1);
        if (sizeof(TWeights) >= sizeof(Two)) other._sum1 = others.Add(other._sum1, 1);
        if (sizeof(TWeights) >= sizeof(Three)) _sum2 = own.Add(_sum2, 2);
        if (sizeof(TWeights) >= sizeof(Three)) other._sum2 = others.Add(other._sum2, 2);
        if (sizeof(TWeights) >= sizeof(Four)) _sum3 = own.Add(_sum3, 3);
        if (sizeof(TWeights) >= sizeof(Four)) other._sum3 = others.Add(other._sum3, 3);
        if (sizeof(TWeights) >= sizeof(Five)) _sum4 = own.Add(_sum4, 4);
        if (sizeof(TWeights) >= sizeof(Five)) other._sum4 = others.Add(other._sum4, 4);
        if (sizeof(TWeights) >= sizeof(Six)) _sum5 = own.Add(_sum5, 5);
        if (sizeof(TWeights) >= sizeof(Six)) other._sum5 = others.Add(other._sum5, 5);
    }

    /// <summary>Adds sources that only some targets meet.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddEdge(
        ref PassSources<TVector, T, TEquality, TComparisons, TWeights> sources,
        nint source,
        nint end,
        TVector biasedStarts,
        TVector biasedWidths)
    {
        TVector offsets = TVector.Create(T.CreateTruncating(source)) - biasedStarts;
        for (; source < end; source++)
        {
            sources.MoveTo(source);
            AddIfGreater(Filter<Zero>(biasedWidths, sources), offsets, sources);
            offsets += sources.Ones;
        }
    }

    [MethodImpl(Jit.Inline)]
    public void LoadSums(in PassColumns<T> columns, nint first)
    {
        _sum0 = Load(columns.Sums[0], first);
        if (sizeof(TWeights) >= sizeof(Two)) _sum1 = Load(columns.Sums[1], first);
        if (sizeof(TWeights) >= sizeof(Three)) _sum2 = Load(columns.Sums[2], first);
        if (sizeof(TWeights) >= sizeof(Four)) _sum3 = Load(columns.Sums[3], first);
        if (sizeof(TWeights) >= sizeof(Five)) _sum4 = Load(columns.Sums[4], first);
        if (sizeof(TWeights) >= sizeof(Six)) _sum5 = Load(columns.Sums[5], first);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void StoreSums(in PassColumns<T> columns, nint first, nint count)
    {
        Store(_sum0, columns, 0, first, count);
        if (sizeof(TWeights) >= sizeof(Two)) Store(_sum1, columns, 1, first, count);
        if (sizeof(TWeights) >= sizeof(Three)) Store(_sum2, columns, 2, first, count);
        if (sizeof(TWeights) >= sizeof(Four)) Store(_sum3, columns, 3, first, count);
        if (sizeof(TWeights) >= sizeof(Five)) Store(_sum4, columns, 4, first, count);
        if (sizeof(TWeights) >= sizeof(Six)) Store(_sum5, columns, 5, first, count);
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Load(Buffer<T> column, nint first) => TVector.Load(ref *column.Start, first);

    /// <summary>The last block goes through a spare line, as nothing may be written past the sums.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Store(TVector sums, in PassColumns<T> columns, int channel, nint first, nint count)
    {
        T* place = count == TVector.Count ? columns.Sums[channel].Start + first : columns.LastSums[channel].Start;
        sums.Store(ref *place, 0);
    }

    /// <summary>
    /// Tests the equality, and the comparisons from the given one on. Lanes that fail get the least value. The JIT
    /// would move a mask that is passed around out of the mask registers.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private readonly TVector Filter<TFirst>(
        TVector lanes, in PassSources<TVector, T, TEquality, TComparisons, TWeights> source)
        where TFirst : unmanaged, INumeral
    {
        if (sizeof(TComparisons) >= sizeof(One) && sizeof(TFirst) == sizeof(Zero))
            lanes = TVector.IfGreater(_key0, source.Key0, lanes, source.Least);

        if (sizeof(TComparisons) >= sizeof(Two)) lanes = TVector.IfGreater(_key1, source.Key1, lanes, source.Least);
        if (sizeof(TComparisons) >= sizeof(Three)) lanes = TVector.IfGreater(_key2, source.Key2, lanes, source.Least);
        if (sizeof(TComparisons) >= sizeof(Four)) lanes = TVector.IfGreater(_key3, source.Key3, lanes, source.Least);
        if (sizeof(TComparisons) >= sizeof(Five)) lanes = TVector.IfGreater(_key4, source.Key4, lanes, source.Least);
        if (sizeof(TComparisons) >= sizeof(Six)) lanes = TVector.IfGreater(_key5, source.Key5, lanes, source.Least);
        if (sizeof(TComparisons) >= sizeof(Seven)) lanes = TVector.IfGreater(_key6, source.Key6, lanes, source.Least);
        return TEquality.IsSet ? TVector.IfEqual(_group, source.Group, lanes, source.Least) : lanes;
    }

    [MethodImpl(Jit.Inline)]
    private void AddIfGreater(
        TVector a, TVector b, in PassSources<TVector, T, TEquality, TComparisons, TWeights> source)
    {
        _sum0 = TVector.AddIfGreater(_sum0, source.Weight0, a, b);
        if (sizeof(TWeights) >= sizeof(Two)) _sum1 = TVector.AddIfGreater(_sum1, source.Weight1, a, b);
        if (sizeof(TWeights) >= sizeof(Three)) _sum2 = TVector.AddIfGreater(_sum2, source.Weight2, a, b);
        if (sizeof(TWeights) >= sizeof(Four)) _sum3 = TVector.AddIfGreater(_sum3, source.Weight3, a, b);
        if (sizeof(TWeights) >= sizeof(Five)) _sum4 = TVector.AddIfGreater(_sum4, source.Weight4, a, b);
        if (sizeof(TWeights) >= sizeof(Six)) _sum5 = TVector.AddIfGreater(_sum5, source.Weight5, a, b);
    }
}
