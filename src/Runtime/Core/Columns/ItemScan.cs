using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>
/// Reads several columns in one pass over the caller's items, so that each item comes from memory once. Plain columns
/// are read on all threads, and the user's own code runs on the caller's.
/// </summary>
internal sealed unsafe class ItemScan<T>(Numberings numberings)
{
    // So many rows of ordinary size stay in the first-level cache from one column to the next.
    private const int BlockLength = 512;

    // The user's code may be slow, so the cancellation is seen more often than in a light loop.
    private const int Stride = Work.Stride / 8;

    // Reading a value is about this many times quicker than a step of a light loop.
    private const int ValuesPerStep = 4;

    private readonly List<Job> _jobs = [];

    /// <summary>A missing <paramref name="wanted"/> stands for all items.</summary>
    public void Add(ItemSource<T> source, ColumnBuilder column, Buffer<sbyte> wanted) =>
        _jobs.Add(new Job(source, column, wanted));

    public void Run(Items<T> items, Work work)
    {
        if (work.RunsFor((long)items.Values.Length * _jobs.Count / ValuesPerStep) > 1 && TryPlainOnThreads(items, work))
            _jobs.RemoveAll(job => job.Source.IsPlain);

        foreach ((int from, int to) in work.Strides(_jobs.Count == 0 ? 0 : items.Values.Length, Stride))
            Read(_jobs, items, from, to);
    }

    /// <summary>
    /// Without a branch, as guards often pass items at random: every index is written, and only a wanted one stays.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static Span<int> IndicesOf(ReadOnlySpan<sbyte> wanted, int from, int to, Span<int> indices)
    {
        int count = 0;
        for (int index = from; index < to; index++)
        {
            indices[count] = index;
            count -= wanted[index];
        }

        return indices[..count];
    }

    /// <summary>
    /// False if an item is at fault. The caller's thread then reads them again, so the error is that of the first such
    /// item, whichever thread met one.
    /// </summary>
    private bool TryPlainOnThreads(Items<T> items, Work work)
    {
        List<Job> plain = _jobs.FindAll(job => job.Source.IsPlain);
        int length = items.Values.Length;
        int offset = items.Offset;
        bool hasFault = false;
        fixed (byte* pinned = &Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(items.Values)))
        {
            byte* first = pinned;
            work.ForStrides(plain.Count == 0 ? 0 : length, (from, to) =>
            {
                ReadOnlySpan<T> values = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.AsRef<T>(first), length);
                try
                {
                    Read(plain, new Items<T>(values, "", offset), from, to);
                }
                catch (Exception fault) when (fault
                    is ArgumentException or NullReferenceException or InvalidOperationException or ArithmeticException)
                {
                    hasFault = true;
                }
            });
        }

        return !hasFault;
    }

    private void Read(List<Job> jobs, Items<T> items, int start, int end)
    {
        Span<int> indices = stackalloc int[Math.Min(BlockLength, end - start)];
        for (int from = start; from < end; from += BlockLength)
        {
            int to = Math.Min(from + BlockLength, end);
            foreach ((ItemSource<T> source, ColumnBuilder column, Buffer<sbyte> wanted) in jobs)
            {
                if (wanted.IsMissing)
                    source.Read(items, from, to, column, numberings);
                else
                    source.Read(items, IndicesOf(wanted.Span, from, to, indices), column, numberings);
            }
        }
    }

    private sealed record Job(ItemSource<T> Source, ColumnBuilder Column, Buffer<sbyte> Wanted);
}
