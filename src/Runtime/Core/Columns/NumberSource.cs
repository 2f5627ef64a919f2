using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>A number that the user's code takes from an item.</summary>
internal sealed class NumberSource<T, TValue>(string text, Func<T, TValue> read)
    : ItemSource<T>(text, StorageOf<TValue>())
{
    [MethodImpl(Jit.Hot)]
    public override void Read(Items<T> items, int from, int to, ColumnBuilder column, Numberings numberings)
    {
        for (int index = from; index < to; index++)
            Read(items, index, column);
    }

    [MethodImpl(Jit.Hot)]
    public override void Read(Items<T> items, ReadOnlySpan<int> indices, ColumnBuilder column, Numberings numberings)
    {
        foreach (int index in indices)
            Read(items, index, column);
    }

    [MethodImpl(Jit.Inline)]
    private void Read(in Items<T> items, int index, ColumnBuilder column)
    {
        TValue value = read(items.Values[index]);
        if (!column.TrySet(items.Offset + index, value))
            throw NotFinite(items.Name, index, value);
    }

    private ArgumentException NotFinite(string name, int index, TValue value) => new(
        FormattableString.Invariant($"{Text} is {value} for {name}[{index}], but an exact sum needs finite values. ")
        + $"Remove the item, or guard the function with double.IsFinite({Text}).",
        name);
}
