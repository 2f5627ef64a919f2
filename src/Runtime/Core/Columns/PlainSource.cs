using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>Items that are numbers themselves.</summary>
internal sealed class PlainSource<T>() : ItemSource<T>("the value", StorageOf<T>())
{
    public override void Read(Items<T> items, int from, int to, ColumnBuilder column, Numberings numberings)
    {
        int end = from + Copy(items.Values[from..to], items.Offset + from, column);
        if (end < to)
            throw NotFinite(items.Name, end, items.Values[end]);
    }

    /// <summary>No code of the user's runs, so any thread may read.</summary>
    public unsafe void ReadOnThreads(Items<T> items, ColumnBuilder column, Work work)
    {
        bool areFinite = true;
        int offset = items.Offset;
        fixed (byte* pinned = &Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items.Values)))
        {
            byte* first = pinned;
            work.ForStrides(items.Values.Length, (from, to) =>
            {
                var values = new ReadOnlySpan<T>(Unsafe.Add<T>(first, from), to - from);
                if (Copy(values, offset + from, column) < values.Length)
                    areFinite = false;
            });
        }

        if (!areFinite)
        {
            // The error names the first such value, whichever thread met one.
            Read(items, 0, items.Values.Length, column, new Numberings());
        }
    }

    public override void Read(Items<T> items, ReadOnlySpan<int> indices, ColumnBuilder column, Numberings numberings)
    {
        foreach (int index in indices)
            Read(items, index, index + 1, column, numberings);
    }

    /// <summary>Returns how many it copied, which is all before the first that is not finite.</summary>
    [MethodImpl(Jit.Hot)]
    private static int Copy(ReadOnlySpan<T> values, int position, ColumnBuilder column)
    {
        int done = 0;
        if (typeof(T) == typeof(long) || typeof(T) == typeof(double))
        {
            ref long first = ref Unsafe.As<T, long>(ref MemoryMarshal.GetReference(values));
            done = CopyVectors(
                MemoryMarshal.CreateReadOnlySpan(ref first, values.Length),
                column.Keys.Span.Slice(position, values.Length));
        }

        while (done < values.Length && column.TrySet(position + done, values[done]))
            done++;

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

    private static ArgumentException NotFinite(string name, int index, T value) => new(
        FormattableString.Invariant(
            $"{name}[{index}] is {value}, but an exact sum needs finite values. Remove or replace it."),
        name);
}
