using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>A value that is only compared for equality, such as a string. The column holds a number for it.</summary>
internal sealed class KeySource<T, TKey>(string text, Func<T, TKey> read, IEqualityComparer<TKey>? comparer)
    : ItemSource<T>(text, Storage.Integers)
{
    [MethodImpl(Jit.Hot)]
    public override void Read(Items<T> items, int from, int to, ColumnBuilder column, Numberings numberings)
    {
        Numbering<TKey> numbering = numberings.For(comparer);
        for (int index = from; index < to; index++)
            column.Keys[items.Offset + index] = numbering.NumberOf(read(items.Values[index]));
    }

    [MethodImpl(Jit.Hot)]
    public override void Read(Items<T> items, ReadOnlySpan<int> indices, ColumnBuilder column, Numberings numberings)
    {
        Numbering<TKey> numbering = numberings.For(comparer);
        foreach (int index in indices)
            column.Keys[items.Offset + index] = numbering.NumberOf(read(items.Values[index]));
    }
}
