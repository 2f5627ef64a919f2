using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>A number that the user's code takes from an item.</summary>
internal sealed class NumberSource<T, TValue> : ItemSource<T>
{
    // One of the two is set.
    private readonly Func<T, TValue>? _read;
    private readonly FieldReader<T, TValue>? _readField;

    public NumberSource(string text, Func<T, TValue> read)
        : base(text, StorageOf<TValue>()) => _read = read;

    public NumberSource(string text, FieldReader<T, TValue> read)
        : base(text, StorageOf<TValue>()) => _readField = read;

    public override bool IsPlain => _readField is not null;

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
        TValue value = _readField is null ? _read!(items.Values[index]) : _readField(in items.Values[index]);
        if (!Number<TValue>.IsAllowed(value, MayBeInfinite))
            throw NotAllowed(items.Name, index, value);

        column.Set(items.Offset + index, value);
    }

    private ArgumentException NotAllowed(string name, int index, TValue value) => new(
        FormattableString.Invariant($"{Text} is {value} for {name}[{index}], {Demand}. Remove the item, ")
        + $"or guard the function with {(MayBeInfinite ? "!double.IsNaN" : "double.IsFinite")}({Text}).",
        name);
}
