using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Indexing;

/// <summary>
/// F(p₀, r) for every r within reach, and every p₀ that is a positive multiple of a block. O(n + keys / lanes) to build
/// each row.
/// </summary>
internal sealed unsafe class BorderRows
{
    // A count is kept as its low 32 bits, beside whole values so close together that it cannot grow by 2³² between
    // them.
    private readonly uint[][]? _lows;
    private readonly long[][] _wholes;
    private readonly int _spacingBits;

    public BorderRows(Problem problem, int block, bool isHalved, Work work)
    {
        int length = problem.Left.Length, rows = length / block;
        bool isCount = problem.Channels[0].IsCount;
        _lows = isCount ? new uint[rows][] : null;
        _wholes = new long[rows][];
        _spacingBits = SpacingBits(length, isCount);
        BlockItem[] items = rows == 0 ? [] : BlockItem.InKeyOrder(problem.Left, problem.KeyCount, block, work);

        // No p₀ + r is greater. Rounding moves a point by half a block on each axis.
        long reach = isHalved ? length + block + 1L : long.MaxValue;

        // Each run has a table by key. A run for every few rows at most keeps those small beside the rows.
        int runs = Math.Clamp(rows / 32, 1, work.RunsFor((long)rows * length / 4));
        work.For(runs, run =>
        {
            // Later rows may be shorter, so the runs hold equal areas.
            int first = FirstRow(run), end = FirstRow(run + 1);
            if (isCount)
                Fill<int>(problem, items, block, reach, first..end, work);
            else
                Fill<long>(problem, items, block, reach, first..end, work);
        });

        int FirstRow(int run) => (int)(rows * (isHalved ? 1 - Math.Sqrt(1 - (double)run / runs) : (double)run / runs));
    }

    /// <summary>What building reports.</summary>
    public static double Steps(int length, int block, bool isHalved) =>
        length / block * Cells(length, block, isHalved) + 2.0 * length;

    public static double Bytes(int length, int block, bool isCount, bool isHalved)
    {
        double cellBytes = (isCount ? 4 : 0) + 8.0 / (1 << SpacingBits(length, isCount));
        return length / block * (cellBytes * Cells(length, block, isHalved) + 96) * 1.125;
    }

    /// <summary>F at the end of a number of blocks.</summary>
    [MethodImpl(Jit.Inline)]
    public long At(int blocks, int r)
    {
        if (blocks == 0)
            return 0;

        long whole = _wholes[blocks - 1][r >> _spacingBits];
        return _lows is null ? whole : whole + (_lows[blocks - 1][r] - (uint)whole);
    }

    private static double Cells(int length, int block, bool isHalved) =>
        isHalved ? Math.Min(length, length / 2.0 + block + 1) : length;

    private static int SpacingBits(int length, bool isCount) => isCount ? 31 - BitOperations.Log2((uint)length + 1) : 0;

    /// <summary>Adds one block's items, in order of key, to the weight that matches each key.</summary>
    [MethodImpl(Jit.Hot)]
    private static void AddBlock<T>(ReadOnlySpan<BlockItem> items, Buffer<long> weights, Relation relation, T* matching)
        where T : unmanaged, IBinaryInteger<T>
    {
        T above = T.Zero;
        for (int k = items.Length - 1; k >= 0; k--)
        {
            T weight = T.CreateTruncating(Channel.Weight(weights, items[k].Position));
            if (relation == Relation.Equal)
            {
                matching[items[k].Key] += weight;
                continue;
            }

            above += weight;
            int key = k == 0 ? 0 : items[k - 1].Key, end = items[k].Key;
            for (var amounts = new Vector<T>(above); key + Vector<T>.Count <= end; key += Vector<T>.Count)
                (Vector.Load(matching + key) + amounts).Store(matching + key);

            for (; key < end; key++)
                matching[key] += above;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void FillWholes(long* matching, int* right, long* weights, long[] wholes)
    {
        long sum = 0;
        wholes[0] = 0;
        for (int r = 1; r < wholes.Length; r++)
        {
            sum += matching[right[r - 1]] * (weights is null ? 1 : weights[r - 1]);
            wholes[r] = sum;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FillCounts(int* matching, int* right, long[] wholes, uint[] lows)
    {
        long sum = 0;
        lows[0] = 0;
        fixed (uint* row = lows)
        {
            nint j = 0;
            for (int part = 0; part < wholes.Length; part++)
            {
                wholes[part] = sum;
                for (nint end = (nint)Math.Min((part + 1L) << _spacingBits, lows.Length - 1); j < end; j++)
                {
                    sum += matching[right[j]];
                    row[j + 1] = (uint)sum;
                }
            }
        }
    }

    private void Fill<T>(Problem problem, BlockItem[] items, int block, long reach, Range rows, Work work)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var arena = new Arena();
        Channel channel = problem.Channels[0];
        T* matching = arena.Zeros<T>(problem.KeyCount).Start;
        PrefixRow.WeighByKey(problem, channel, rows.Start.Value * block, matching, work);
        for (int row = rows.Start.Value; row < rows.End.Value; row++)
        {
            AddBlock(items.AsSpan(row * block, block), channel.Left, problem.Relation, matching);
            int length = (int)Math.Min(problem.Right.Length, reach - (row + 1) * block);
            _wholes[row] = GC.AllocateUninitializedArray<long>((length >> _spacingBits) + 1);
            if (_lows is null)
            {
                FillWholes((long*)matching, problem.Right.Start, channel.Right.Start, _wholes[row]);
            }
            else
            {
                _lows[row] = GC.AllocateUninitializedArray<uint>(length + 1);
                FillCounts((int*)matching, problem.Right.Start, _wholes[row], _lows[row]);
            }

            work.Done(length);
        }
    }
}
