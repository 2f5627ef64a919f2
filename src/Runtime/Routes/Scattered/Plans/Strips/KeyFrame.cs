using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// The keys for a few strips in a row, renumbered so that a table by key fits the cache however long the series is.
/// A key's new number is the number of the frame's distinct keys up to it: a load and a population count in a bitmap.
/// For an equality, a key that the frame lacks gets 0. Few keys stay as they are.
/// </summary>
internal sealed unsafe class KeyFrame
{
    /// <summary>More strips would share the renumbering, but each would fill a larger table.</summary>
    public const int Strips = 8;

    private readonly Problem _problem;
    private readonly int _size;

    // For each 32 keys: which the frame has in the low half, and how many smaller ones in the high half.
    private readonly Buffer<ulong> _bitmap;
    private int _start;
    private int _end;

    public KeyFrame(Problem problem, int stripSize, int extent, Arena arena)
    {
        _problem = problem;
        if (KeepsKeys(problem.KeyCount, stripSize))
        {
            _end = int.MaxValue;
            KeyCount = MostKeys = problem.KeyCount;
            Left = problem.Left;
            Floors = problem.Groups.Floors;
            Right = problem.Right;
            return;
        }

        _size = Strips * stripSize;
        _bitmap = arena.Take<ulong>((problem.KeyCount >> 5) + 1);
        MostKeys = _size + Math.Min(problem.Groups.Count, _size) + 1;
        Left = arena.Take<int>(_size);
        Floors = problem.IsGrouped ? arena.Take<int>(_size) : default;
        Right = arena.Take<int>(extent);
    }

    public int MostKeys { get; }

    public int KeyCount { get; private set; }

    public Buffer<int> Left { get; }

    public Buffer<int> Floors { get; }

    public Buffer<int> Right { get; }

    public static bool KeepsKeys(int keyCount, int stripSize) => keyCount <= Strips * stripSize;

    /// <summary>
    /// Moves on to hold the strip at <paramref name="start"/>, and returns its place in <see cref="Left"/>. Strips come
    /// in order, and no extent exceeds the one before.
    /// </summary>
    public int Cover(int start, int extent, Work work)
    {
        if (start >= _end)
        {
            int count = Math.Min(_size, _problem.Left.Length - start);
            _start = start;
            _end = start + count;
            Buffer<int> left = _problem.Left.Slice(start, count);
            Buffer<int> floors = _problem.IsGrouped ? _problem.Groups.Floors.Slice(start, count) : default;
            _bitmap.Span.Clear();
            Mark(left);
            Mark(floors);
            KeyCount = CountBefore() + 1;
            Renumber(left, Left.Start, work);
            Renumber(floors, Floors.Start, work);
            Renumber(_problem.Right.Slice(0, extent), Right.Start, work);
        }

        return start - _start;
    }

    [MethodImpl(Jit.Hot)]
    private static void Renumber<TEqual>(ulong* bitmap, int* keys, int* numbers, nint from, nint to)
        where TEqual : struct, IFlag
    {
        for (nint i = from; i < to; i++)
        {
            int key = keys[i];
            ulong word = bitmap[(uint)key >> 5];
            uint upTo = (uint)word >> ~key;
            uint count = (uint)(word >> 32) + (uint)BitOperations.PopCount(upTo);
            numbers[i] = (int)(TEqual.IsSet ? count * (upTo & 1) : count);
        }
    }

    private void Renumber(Buffer<int> keys, int* numbers, Work work)
    {
        foreach ((int from, int to) in work.Strides(keys.Length))
        {
            if (_problem.Relation == Relation.Equal)
                Renumber<Yes>(_bitmap.Start, keys.Start, numbers, from, to);
            else
                Renumber<No>(_bitmap.Start, keys.Start, numbers, from, to);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Mark(Buffer<int> keys)
    {
        ulong* bitmap = _bitmap.Start;
        foreach (int key in keys.Span)
        {
            // Reversed, so that one shift by the key leaves the bits of the keys up to it.
            bitmap[key >> 5] |= 0x80000000u >> key;
        }
    }

    [MethodImpl(Jit.Hot)]
    private int CountBefore()
    {
        int before = 0;
        foreach (ref ulong word in _bitmap.Span)
        {
            int count = BitOperations.PopCount(word);
            word |= (ulong)before << 32;
            before += count;
        }

        return before;
    }
}
