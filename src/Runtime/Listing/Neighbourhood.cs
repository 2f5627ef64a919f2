using System.Runtime.CompilerServices;
using RangeF.Core.Cases;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>
/// An order in which the items that pass a case with the same partners lie together. Equalities come first. Up to two
/// comparisons then need the order of one key, as the tree prunes by the other. More take a Z-order curve through three.
/// </summary>
internal sealed class Neighbourhood
{
    private const int MostCurveKeys = 3;
    private const int CurveBits = 30;

    private readonly KeyNodes[] _keys;
    private readonly SmallKeys? _groups;

    public Neighbourhood(CompiledFormula function, List<CompiledTest> orders, SmallKeys? groups, bool isOneTable)
    {
        KeyNodes[] all = [.. orders.Select(test => function.Keys[test.Keys])];
        KeyNodes[][] byRight = [.. all.GroupBy(keys => keys.Right, (_, alike) => alike.ToArray()).OrderBy(alike => -alike.Length)];
        bool needsCurve = byRight.Length > 2 || byRight is [_, [_, _, ..]];
        _keys = [.. byRight.Take(needsCurve ? MostCurveKeys : 1).Select(alike => alike[0])];
        _groups = groups;

        var rewriter = new Rewriter(function);
        ServesBothSides = isOneTable
            && (groups is not { } both || both.Left.IsSame(both.Right))
            && _keys.All(own => all.Any(other => rewriter.Split(other.Left).Varying == rewriter.Split(own.Right).Varying));
    }

    /// <summary>Whether the right items' order is as good for the left ones.</summary>
    public bool ServesBothSides { get; }

    public Buffer<int> OfLeft(Stretch items, Arena arena, Work work) =>
        Sort(items, Array.ConvertAll(_keys, keys => keys.Left), _groups?.Left, arena, work);

    public Buffer<int> OfRight(Stretch items, Arena arena, Work work) =>
        Sort(items, Array.ConvertAll(_keys, keys => keys.Right), _groups?.Right, arena, work);

    private static Buffer<int> Sort(Stretch stretch, Node[] keys, Buffer<int>? groups, Arena arena, Work work)
    {
        using var temporary = new Arena();
        Stretch items = stretch.In(temporary);
        if (groups is null && keys.Length == 0)
            return Permutation.Numbers(0, items.Length, arena, work);

        SmallKeys ranks = groups is null && keys is [Node key] ? RanksOf(key, items, work) : Mixed(items, keys, groups, work);
        return ItemOrder.Of(ranks, ranks.Left, 0, deals: false, arena, work).Positions;
    }

    private static SmallKeys RanksOf(Node key, Stretch items, Work work) =>
        new KeyMaker(items, key, items, key, work).Make().Ranks(work);

    private static SmallKeys Mixed(Stretch items, Node[] keys, Buffer<int>? groups, Work work)
    {
        Buffer<long> codes = items.Arena.Zeros<long>(items.Length, work);
        for (int k = 0; k < keys.Length; k++)
            AddBits(RanksOf(keys[k], items, work), k, keys.Length, codes, work);

        if (groups is { } major)
            AddGroups(major, codes);

        return new KeyPair(codes, codes, KeyBounds.Of(codes.Span), items.Arena).Ranks(work);
    }

    /// <summary>Each of several keys has every so many bits of the codes.</summary>
    private static void AddBits(SmallKeys ranks, int offset, int keys, Buffer<long> codes, in Work work)
    {
        // A rank's highest bits are spread in two halves, by a table.
        int bits = CurveBits / keys;
        int halfBits = Math.Min((bits + 1) / 2, 8);
        long[] spread = [.. Enumerable.Range(0, 1 << halfBits).Select(
            half => Enumerable.Range(0, halfBits).Sum(bit => (long)(half >> bit & 1) << (bit * keys + offset)))];
        long scale = (1L << (32 + bits)) / ranks.Count;
        work.ForStrides(codes.Length, [MethodImpl(Jit.Hot)] (from, to) =>
        {
            for (int i = from; i < to; i++)
            {
                long rank = ranks.Left[i] * scale >> 32;
                codes[i] |= keys == 1 ? rank : spread[rank & (spread.Length - 1)] | spread[rank >> halfBits] << (halfBits * keys);
            }
        });
    }

    [MethodImpl(Jit.Hot)]
    private static void AddGroups(Buffer<int> groups, Buffer<long> codes)
    {
        for (int i = 0; i < codes.Length; i++)
            codes[i] |= (long)groups[i] << CurveBits;
    }
}
