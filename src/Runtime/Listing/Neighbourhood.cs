using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Cases;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>One comparison of a search: [left key > right key], and the nodes that it compares.</summary>
internal sealed record Comparison(Buffer<long> Left, Buffer<long> Right, KeyNodes Nodes);

/// <summary>
/// An order in which the items that have the same partners lie together. Groups come first. Up to two comparisons then
/// need the order of one key, as the tree prunes by the other. More take the key that leaves the fewest pairs, or if
/// those are still many, a Z-order curve through up to three keys. Where many pairs pass, the rows keep their order.
/// </summary>
internal sealed class Neighbourhood
{
    private const int MostCurveKeys = 3;
    private const int CurveBits = 30;

    // With no more candidates than this to an item, a finer order costs more than it saves.
    private const int FewInGroup = 2 * SourceTree.Ways;
    private const int FewInRun = 12 * SourceTree.Ways;

    // A sample of all pairs says little about a group's own, so larger groups are sorted however many seem to pass.
    private const int MostInUnsortedGroup = 2048;

    // Testing so many vectors of pairs costs about as much as putting one partner in order.
    private const int VectorsPerSortedPair = 4;

    // The items of each side whose pairs show how many pass.
    private const int Samples = 96;

    private readonly KeyNodes[] _keys = [];
    private readonly SmallKeys? _groups;

    public Neighbourhood(
        Stretch left, Stretch right, List<Comparison> comparisons, SmallKeys? groups, bool isWithin, bool isMasked)
    {
        _groups = groups;
        double width = groups is { } ranks ? MeanGroup(ranks) : right.Length;
        bool sampleTells = width <= MostInUnsortedGroup || (!isMasked && groups is not { Count: > 1 });
        KeepsRowOrder = comparisons.Count == 0
            || width <= FewInGroup
            || (sampleTells && ShareOf([.. comparisons], isWithin) * Lanes.Count<long>() * VectorsPerSortedPair >= 1);
        if (!KeepsRowOrder)
        {
            (KeyNodes Nodes, int Tests, double Share)[] keys = [.. comparisons
                .GroupBy(each => each.Nodes.Right)
                .Select(alike => (alike.First().Nodes, alike.Count(), Share: ShareOf([.. alike], isWithin)))
                .OrderBy(key => key.Share)];
            bool oneKeyDoes = comparisons.Count <= 2
                || keys is [_] or [(_, 2, _), (_, 1, _)]
                || keys[0].Share * width <= FewInRun;
            _keys = [.. keys.Take(oneKeyDoes ? 1 : MostCurveKeys).Select(key => key.Nodes)];
        }

        var rewriter = new Rewriter(left.Function);
        ServesBothSides = left == right
            && (groups is not { } both || both.Left.IsSame(both.Right))
            && _keys.All(own => comparisons.Exists(other => rewriter.MoveTogether(other.Nodes.Left, own.Right)));
    }

    /// <summary>Whether the items of a group stay in the order of their rows.</summary>
    public bool KeepsRowOrder { get; }

    /// <summary>Whether the right items' order is as good for the left ones.</summary>
    public bool ServesBothSides { get; }

    public Buffer<int> OfLeft(Stretch items, Arena arena, Work work) =>
        Sort(items, Array.ConvertAll(_keys, keys => keys.Left), _groups?.Left, arena, work);

    public Buffer<int> OfRight(Stretch items, Arena arena, Work work) =>
        Sort(items, Array.ConvertAll(_keys, keys => keys.Right), _groups?.Right, arena, work);

    /// <summary>The right items in a left item's group, on average.</summary>
    [MethodImpl(Jit.Hot)]
    private static double MeanGroup(SmallKeys groups)
    {
        using var arena = new Arena();
        Span<int> sizes = arena.Zeros<int>(groups.Count).Span;
        foreach (int group in groups.Right.Span)
            sizes[group]++;

        long total = 0;
        for (int k = 0; k < Samples; k++)
            total += sizes[groups.Left[Sample.Index(k, groups.Left.Length)]];

        return (double)total / Samples;
    }

    /// <summary>
    /// Of all pairs, about those that pass some comparisons, in order if need be. It is never quite zero.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static double ShareOf(Comparison[] comparisons, bool isWithin)
    {
        Span<long> rights = stackalloc long[Samples];
        Span<long> passes = stackalloc long[Samples * Samples];
        passes.Fill(-1);
        for (int k = 0, items = comparisons[0].Left.Length; isWithin && k < Samples; k++)
        {
            for (int other = 0; other < Samples; other++)
                passes[k * Samples + other] = (Sample.Index(k, items) - Sample.Index(Samples + other, items)) >> 31;
        }

        foreach (Comparison each in comparisons)
        {
            for (int k = 0; k < Samples; k++)
                rights[k] = each.Right[Sample.Index(Samples + k, each.Right.Length)];

            for (int k = 0; k < Samples; k++)
            {
                var left = new Vector<long>(each.Left[Sample.Index(k, each.Left.Length)]);
                for (int other = 0; other < Samples; other += Vector<long>.Count)
                {
                    Span<long> cells = passes[(k * Samples + other)..];
                    Vector<long> passed = Vector.GreaterThan(left, new Vector<long>(rights[other..]));
                    (new Vector<long>(cells) & passed).CopyTo(cells);
                }
            }
        }

        return (passes.Count(-1) + 0.5) / passes.Length;
    }

    /// <summary>Each of several keys has every so many bits of the codes.</summary>
    private static void AddBits(SmallKeys ranks, int offset, int keys, Buffer<long> codes, in Work work)
    {
        // A rank's highest bits are spread in two halves, by a table.
        int bits = CurveBits / keys;
        int halfBits = (bits + 1) / 2;
        long[] spread = new long[1 << halfBits];
        for (int half = 1; half < spread.Length; half++)
            spread[half] = (spread[half >> 1] << keys) | ((half & 1L) << offset);

        long scale = (1L << (32 + bits)) / ranks.Count;
        work.ForStrides(codes.Length, [MethodImpl(Jit.Hot)] (from, to) =>
        {
            for (int i = from; i < to; i++)
            {
                long rank = ranks.Left[i] * scale >> 32;
                codes[i] |= spread[rank & (spread.Length - 1)] | (spread[rank >> halfBits] << (halfBits * keys));
            }
        });
    }

    private static KeyPair CodesOf(Node[] keys, Stretch items, Work work)
    {
        if (keys is [Node key])
            return KeyMaker.Of(key, items, work);

        Buffer<long> codes = items.Arena.Zeros<long>(items.Length, work);
        for (int k = 0; k < keys.Length; k++)
            AddBits(KeyMaker.Of(keys[k], items, work).Ranks(work), k, keys.Length, codes, work);

        return new KeyPair(codes, codes, new KeyBounds(0, 1L << CurveBits), items.Arena);
    }

    private Buffer<int> Sort(Stretch stretch, Node[] keys, Buffer<int>? side, Arena arena, Work work)
    {
        using var temporary = new Arena();
        Stretch items = stretch.In(temporary);
        SmallKeys? groups = side is { } ids ? new SmallKeys(ids, ids, _groups!.Value.Count) : null;
        SmallKeys? ranks = keys.Length == 0 ? groups
            : groups is { } major ? CodesOf(keys, items, work).Within(major, temporary).Ranks(work)
            : CodesOf(keys, items, work).Ranks(work);
        return ranks is { } sorted
            ? ItemOrder.Of(sorted, sorted.Left, 0, deals: false, arena, work).Positions
            : Permutation.Numbers(0, items.Length, arena, work);
    }
}
