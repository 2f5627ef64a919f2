using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Exact;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>Items that are numbers themselves.</summary>
internal sealed class PlainSource<T>() : ItemSource<T>("the value", StorageOf<T>())
{
    public override bool IsPlain => true;

    public override void Read(Items<T> items, int from, int to, ColumnBuilder column, Numberings numberings)
    {
        int end = from + Copy(items.Values[from..to], items.Offset + from, column);
        if (end < to)
            throw NotAllowed(items.Name, end, items.Values[end]);
    }

    public override void Read(Items<T> items, ReadOnlySpan<int> indices, ColumnBuilder column, Numberings numberings)
    {
        foreach (int index in indices)
            Read(items, index, index + 1, column, numberings);
    }

    /// <summary>Returns how many it copied, which is all before the first that is not allowed.</summary>
    [MethodImpl(Jit.Hot)]
    private int Copy(ReadOnlySpan<T> values, int position, ColumnBuilder column)
    {
        int done = 0;
        if (typeof(T) == typeof(long) || typeof(T) == typeof(double))
        {
            ref long first = ref Unsafe.As<T, long>(ref MemoryMarshal.GetReference(values));
            done = CopyVectors(
                MemoryMarshal.CreateReadOnlySpan(ref first, values.Length),
                column.Keys.Span.Slice(position, values.Length));
        }

        for (; done < values.Length && Number<T>.IsAllowed(values[done], MayBeInfinite); done++)
            column.Set(position + done, values[done]);

        return done;
    }

    /// <summary>
    /// Returns how many it copied. It leaves a last few, and stops before a double that is not finite.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static int CopyVectors(ReadOnlySpan<long> values, Span<long> keys)
    {
        var infinity = new Vector<long>(BitConverter.DoubleToInt64Bits(double.PositiveInfinity));
        ReadOnlySpan<Vector<long>> sources = MemoryMarshal.Cast<long, Vector<long>>(values);
        Span<Vector<long>> targets = MemoryMarshal.Cast<long, Vector<long>>(keys);
        int done = 0;
        for (; done < sources.Length; done++)
        {
            Vector<long> bits = sources[done];
            if (typeof(T) == typeof(double) && Vector.EqualsAny(bits & infinity, infinity))
                break;

            targets[done] = typeof(T) == typeof(double) ? Doubles.SwapSignForm(bits) : bits;
        }

        return done * Vector<long>.Count;
    }

    private ArgumentException NotAllowed(string name, int index, T value) => new(
        FormattableString.Invariant($"{name}[{index}] is {value}, {Demand}. Remove or replace it."), name);
}
