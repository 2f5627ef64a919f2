using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Kernels;

namespace RangeF.Routes.Scattered.Plans.Strips;

/// <summary>
/// The weight above each local rank, among the first items of a strip. It has two levels: a lookup is two loads, and an
/// item is a few vector additions, which suits the hundred lookups that come for each item.
/// </summary>
internal sealed unsafe class AboveTable<TVector, T>
    where TVector : struct, IVector<TVector, T>
    where T : unmanaged, IBinaryInteger<T>
{
    // The cells that two 512-bit registers hold.
    private const int RegisterCells = 64;

    private readonly Strip _strip;
    private readonly int _groupBits;

    // The weight above a rank within its group, the weight of the later groups, and 0, 1, 2 and so on.
    private readonly T* _fine;
    private readonly T* _coarse;
    private readonly T* _places;
    private readonly int _cells;

    // One vector of ranks.
    private readonly ushort* _chunk;

    public AboveTable(Strip strip)
    {
        _strip = strip;
        int rankBits = int.Log2(strip.MostRanks - 1) + 1;
        _groupBits = Math.Max(5, KeepsCoarseInRegisters ? rankBits - int.Log2(RegisterCells) : rankBits / 2);
        int groups = ((strip.MostRanks - 1) >> _groupBits) + 1;
        int fineCells = groups << _groupBits;
        _cells = fineCells + Math.Max(RegisterCells, (groups + 31) & -32);
        _fine = strip.Arena.Take<T>(_cells).Start;
        _coarse = _fine + fineCells;
        _chunk = strip.Arena.Take<ushort>(Vector512<ushort>.Count).Start;
        _places = strip.Arena.Take<T>(RegisterCells).Start;
        for (int place = 0; place < RegisterCells; place++)
            _places[place] = T.CreateTruncating(place);
    }

    /// <summary>
    /// Then one permutation looks up 32 ranks in the coarse level, and a lookup is left with one load.
    /// </summary>
    private static bool KeepsCoarseInRegisters
    {
        [MethodImpl(Jit.Inline)]
        get => typeof(TVector) == typeof(V512<ushort>) && Avx512BW.IsSupported;
    }

    public void Clear() => new Span<byte>(_fine, _cells * sizeof(T)).Clear();

    /// <summary>Adds the items at these positions in the strip.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(long* weights, int from, int to)
    {
        ushort* ranks = _strip.LeftRanks, floors = _strip.FloorRanks;
        for (int i = from; i < to; i++)
        {
            TVector weight = TVector.Create(weights is null ? T.One : T.CreateTruncating(weights[_strip.Start + i]));
            if (floors is null)
                AddBelow(ranks[i], weight);
            else
                AddBetween(floors[i], ranks[i], weight);
        }
    }

    /// <summary>The total of the weights above some ranks.</summary>
    [MethodImpl(Jit.Hot)]
    public long Sum(ushort* ranks, nint count) => KeepsCoarseInRegisters
        ? SumByPermuting(ranks, count)
        : Lookups.Sum(new Above(_fine, _coarse, _groupBits, ranks), 0, count);

    /// <summary>The weight above each of some ranks.</summary>
    [MethodImpl(Jit.Hot)]
    public void Gather(ushort* ranks, nint count, long* weights)
    {
        var above = new Above(_fine, _coarse, _groupBits, ranks);
        nint j = 0;
        for (; j + 2 <= count; j += 2)
        {
            weights[j] = above.At(j);
            weights[j + 1] = above.At(j + 1);
        }

        if (j < count)
            weights[j] = above.At(j);
    }

    /// <summary>Overwrites the table with a flat one, of the whole strip's weight above each rank.</summary>
    [MethodImpl(Jit.Hot)]
    public T* Flatten(long* weights)
    {
        Clear();
        T* table = _fine;
        ushort* ranks = _strip.LeftRanks, floors = _strip.FloorRanks;
        for (int i = 0; i < _strip.Count; i++)
        {
            T weight = weights is null ? T.One : T.CreateTruncating(weights[_strip.Start + i]);
            table[ranks[i]] += weight;
            if (floors is not null)
                table[floors[i]] -= weight;
        }

        PrefixRow.SumAbove(table, _strip.RankCount);
        return table;
    }

    [MethodImpl(Jit.Inline)]
    private static uint SumOfEight(ushort* table, ushort* ranks) =>
        (uint)table[ranks[0]] + table[ranks[1]] + table[ranks[2]] + table[ranks[3]]
        + ((uint)table[ranks[4]] + table[ranks[5]] + table[ranks[6]] + table[ranks[7]]);

    [MethodImpl(Jit.Inline)]
    private void AddBelow(int rank, TVector weight)
    {
        int group = rank >> _groupBits, first = group << _groupBits;
        AddBefore(_fine + first, rank - first, weight);
        if (KeepsCoarseInRegisters)
        {
            AddToFirst(_coarse, 0, group, weight);
            AddToFirst(_coarse, TVector.Count, group, weight);
        }
        else
        {
            AddBefore(_coarse, group, weight);
        }
    }

    /// <summary>Not as the difference of two <see cref="AddBelow"/>, which would leave negative 16-bit cells.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddBetween(int floor, int rank, TVector weight)
    {
        int nextGroup = (floor >> _groupBits) + 1, group = rank >> _groupBits;
        if (group < nextGroup)
        {
            AddToRange(_fine, floor, rank, weight);
            return;
        }

        AddToRange(_fine, floor, nextGroup << _groupBits, weight);
        AddToRange(_coarse, nextGroup, group, weight);
        AddBefore(_fine + (group << _groupBits), rank - (group << _groupBits), weight);
    }

    [MethodImpl(Jit.Inline)]
    private void AddToRange(T* cells, int from, int to, TVector weight)
    {
        int first = from & -TVector.Count;
        AddToFirst(cells + first, 0, from - first, default(TVector) - weight);
        AddBefore(cells + first, to - first, weight);
    }

    /// <summary>Adds to the cells before a place.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddBefore(T* cells, int place, TVector weight)
    {
        for (T* end = cells + (place & -TVector.Count); cells < end; cells += TVector.Count)
            (TVector.Load(ref *cells, 0) + weight).Store(ref *cells, 0);

        AddToFirst(cells, 0, place & (TVector.Count - 1), weight);
    }

    /// <summary>Adds to those of the first <paramref name="count"/> cells that the vector at an offset holds.</summary>
    [MethodImpl(Jit.Inline)]
    private void AddToFirst(T* cells, int offset, int count, TVector weight)
    {
        TVector limit = TVector.Create(T.CreateTruncating(count)), places = TVector.Load(ref *_places, offset);
        TVector.AddIfGreater(TVector.Load(ref *cells, offset), weight, limit, places).Store(ref *cells, offset);
    }

    /// <summary>The last vector is filled up with the top rank, which has nothing above it.</summary>
    [MethodImpl(Jit.Inline)]
    private long SumByPermuting(ushort* ranks, nint count)
    {
        ushort* fine = (ushort*)_fine, last = _chunk;
        Vector512<ushort> low = Vector512.Load((ushort*)_coarse), high = Vector512.Load((ushort*)_coarse + 32);
        Vector512<short> places = Vector512.Load((short*)_places);
        var top = Vector512.Create((ushort)(_strip.RankCount - 1));
        Vector128<ushort> shift = Vector128.CreateScalar((ushort)_groupBits);
        Vector512<int> coarseSums = default;
        long sum = 0;
        for (; count > 0; count -= 32, ranks += 32)
        {
            Vector512<ushort> isInside = Vector512.LessThan(places, Vector512.Create((short)count)).AsUInt16();
            Vector512<ushort> some = Vector512.ConditionalSelect(isInside, Vector512.Load(ranks), top);
            Vector512<int> pairs =
                Avx512BW.PermuteVar32x16x2(low, Avx512BW.ShiftRightLogical(some, shift), high).AsInt32();
            coarseSums += (pairs >>> 16) + (pairs & Vector512.Create(0xFFFF));

            // Reading a vector back in parts is slow, so only the last is.
            some.Store(last);
            ushort* chunk = (ushort*)((nint)last ^ ((nint)last ^ (nint)ranks) & ((31 - count) >> 63));
            sum += SumOfEight(fine, chunk) + SumOfEight(fine, chunk + 8);
            sum += SumOfEight(fine, chunk + 16) + SumOfEight(fine, chunk + 24);
        }

        return sum + Vector512.Sum(coarseSums);
    }

    private readonly struct Above(T* fine, T* coarse, int groupBits, ushort* ranks) : ILookup
    {
        [MethodImpl(Jit.Inline)]
        public long At(nint item)
        {
            nuint rank = ranks[item];
            return long.CreateTruncating(fine[rank]) + long.CreateTruncating(coarse[rank >> groupBits]);
        }
    }
}
