using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>The current source of a <see cref="VectorPass"/>, in every lane.</summary>
/// <remarks>It is written for registers, as the block is.</remarks>
internal unsafe struct PassSources<TVector, T, TEquality, TComparisons, TWeights>
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TEquality : struct, IFlag
    where TComparisons : unmanaged, INumeral
    where TWeights : unmanaged, INumeral
{
    public readonly TVector Ones;

    /// <summary>The value that is greater than nothing.</summary>
    public readonly TVector Least;

    public TVector Key0, Key1, Key2, Key3, Key4, Key5, Key6, Group;
    public TVector Weight0, Weight1, Weight2, Weight3, Weight4, Weight5;

    private readonly T* _keys0, _keys1, _keys2, _keys3, _keys4, _keys5, _keys6, _groups;
    private readonly T* _weights0, _weights1, _weights2, _weights3, _weights4, _weights5;

    [MethodImpl(Jit.Inline)]
    public PassSources(in PassColumns<T> columns)
    {
        int first = columns.Band.Starts.Start[0];
        Ones = TVector.Create(T.One);
        Weight0 = Ones;
        Least = TVector.Create(T.MinValue);
        _keys0 = columns.SourceKeys[0].Start - first;
        _keys1 = columns.SourceKeys[1].Start - first;
        _keys2 = columns.SourceKeys[2].Start - first;
        _keys3 = columns.SourceKeys[3].Start - first;
        _keys4 = columns.SourceKeys[4].Start - first;
        _keys5 = columns.SourceKeys[5].Start - first;
        _keys6 = columns.SourceKeys[6].Start - first;
        _groups = columns.SourceKeys[PassColumns<T>.EqualityColumn].Start - first;
        _weights0 = columns.Weights[0].Start - first;
        _weights1 = columns.Weights[1].Start - first;
        _weights2 = columns.Weights[2].Start - first;
        _weights3 = columns.Weights[3].Start - first;
        _weights4 = columns.Weights[4].Start - first;
        _weights5 = columns.Weights[5].Start - first;
    }

    [MethodImpl(Jit.Inline)]
    public void MoveTo(nint source)
    {
        if (sizeof(TComparisons) >= sizeof(One)) Key0 = TVector.Create(_keys0[source]);
        if (sizeof(TComparisons) >= sizeof(Two)) Key1 = TVector.Create(_keys1[source]);
        if (sizeof(TComparisons) >= sizeof(Three)) Key2 = TVector.Create(_keys2[source]);
        if (sizeof(TComparisons) >= sizeof(Four)) Key3 = TVector.Create(_keys3[source]);
        if (sizeof(TComparisons) >= sizeof(Five)) Key4 = TVector.Create(_keys4[source]);
        if (sizeof(TComparisons) >= sizeof(Six)) Key5 = TVector.Create(_keys5[source]);
        if (sizeof(TComparisons) >= sizeof(Seven)) Key6 = TVector.Create(_keys6[source]);
        if (TEquality.IsSet) Group = TVector.Create(_groups[source]);
        if (sizeof(TWeights) >= sizeof(One)) Weight0 = TVector.Create(_weights0[source]);
        if (sizeof(TWeights) >= sizeof(Two)) Weight1 = TVector.Create(_weights1[source]);
        if (sizeof(TWeights) >= sizeof(Three)) Weight2 = TVector.Create(_weights2[source]);
        if (sizeof(TWeights) >= sizeof(Four)) Weight3 = TVector.Create(_weights3[source]);
        if (sizeof(TWeights) >= sizeof(Five)) Weight4 = TVector.Create(_weights4[source]);
        if (sizeof(TWeights) >= sizeof(Six)) Weight5 = TVector.Create(_weights5[source]);
    }
}
