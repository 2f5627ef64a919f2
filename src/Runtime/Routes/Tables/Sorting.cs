using System.Runtime.CompilerServices;
using RangeF.Core.Cases;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Terms;

namespace RangeF.Routes.Tables;

/// <summary>An order of a table's items in which each meets few others, as a sample shows.</summary>
/// <param name="Keys">The left items are sorted by one, and the right ones by the other.</param>
/// <param name="IsShared">Whether the right key's order serves both sides of one table.</param>
/// <param name="SortedKeys">The indices of the keys that follow this order on either side.</param>
/// <param name="Shares">For each term by case, the share of all pairs that its hull has.</param>
internal sealed record Sorting(KeyNodes Keys, bool IsShared, HashSet<int> SortedKeys, double[] Shares)
{
    // A sample of s items shows shares down to 1 / s. This many cost a few hundredths of the table's own time.
    private const int ItemsPerSample = 128;
    private const int LeastSample = 64;

    private static readonly ConditionalWeakTable<CompiledFormula, Sorting[]> Known = [];

    /// <summary>The order with the fewest pairs, or null if the cases have no key to sort by.</summary>
    public static Sorting? Best(Table table, CompiledFormula byCase, Work work)
    {
        using var arena = new Arena();
        Buffer<int> lefts = SampleOf(table.Left, first: 0, arena);
        Buffer<int> rights = SampleOf(table.Right, first: lefts.Length, arena);
        Table sample = (table with { Pairing = Pairing.All }).Select(lefts, rights, keepsOrder: false, arena, work);
        return Known.GetValue(byCase, Candidates).Select(Try).MinBy(sorting => sorting.Shares.Sum());

        Sorting Try(Sorting sorting)
        {
            Hull?[] hulls = Hulls(sorting.Apply(sample, byCase, arena, work), byCase, block: 1, arena, work);
            return sorting with { Shares = Array.ConvertAll(hulls, hull => (hull?.MeanWidth() ?? 0) / rights.Length) };
        }
    }

    public static Hull?[] Hulls(Table sorted, CompiledFormula byCase, int block, Arena arena, Work work)
    {
        using var keys = new Arena();
        using var blocks = new Arena();
        (Stretch left, Stretch right) = sorted.Stretches(byCase, keys, blocks);
        return Hull.OfTerms(sorted, byCase, new Conditions(left, right), block, arena, work);
    }

    /// <summary>Whether one order serves both sides of a table.</summary>
    public bool KeepsOneTable(Table table) => IsShared && table.Left == table.Right;

    public Table Apply(Table table, CompiledFormula byCase, Arena arena, Work work)
    {
        using var keys = new Arena();
        using var blocks = new Arena();
        (Stretch left, Stretch right) = table.Stretches(byCase, keys, blocks);
        bool isOneTable = KeepsOneTable(table);
        (int firstLeft, int firstRight) = table.FirstPositions(table.PaysToDeal(work), isOneTable);
        ItemOrder rights = Sort(Keys.Right, right, table.Groups?.Right, firstRight);
        ItemOrder lefts = isOneTable ? rights : Sort(Keys.Left, left, table.Groups?.Left, firstLeft);
        Table dealt = table.Deal(lefts, rights, keepsOrder: false, arena, work);
        Table sorted = dealt.Select(lefts.Positions, rights.Positions, keepsOrder: false, arena, work);
        return sorted with { SortedKeys = SortedKeys };

        ItemOrder Sort(Node key, Stretch items, Buffer<int>? groups, int first)
        {
            KeyPair own = KeyMaker.Of(key, items, work);
            own = groups is { } ids ? own.Within(new SmallKeys(ids, ids, table.Groups!.Value.Count), keys) : own;
            SmallKeys ranks = own.Ranks(work);
            return ItemOrder.Of(ranks, ranks.Left, first, table.PaysToDeal(work), arena, work);
        }
    }

    /// <summary>One order for each key of the right items, without its shares.</summary>
    private static Sorting[] Candidates(CompiledFormula byCase)
    {
        var rewriter = new Rewriter(byCase);
        int[] used = [.. byCase.Terms.SelectMany(term => term.Tests).Select(test => test.Keys).Distinct()];
        KeyNodes[] keys = Array.ConvertAll(used, index => byCase.Keys[index]);
        return [.. keys.DistinctBy(each => each.Right).Select(By)];

        Sorting By(KeyNodes own)
        {
            // A left key that moves with this right one lets both sides take one order.
            KeyNodes? twin = Array.Find(keys, other => rewriter.MoveTogether(other.Left, own.Right));
            Node left = (twin ?? own).Left;
            IEnumerable<int> sorted = used.Where(index =>
                rewriter.MoveTogether(byCase.Keys[index].Right, own.Right)
                || rewriter.MoveTogether(byCase.Keys[index].Left, left));
            return new Sorting(own with { Left = left }, IsShared: twin is not null, [.. sorted], []);
        }
    }

    private static Buffer<int> SampleOf(Interval items, int first, Arena arena)
    {
        int count = Math.Min(items.Length, Math.Max(items.Length / ItemsPerSample, LeastSample));
        Buffer<int> sample = arena.Take<int>(count);
        for (int k = 0; k < sample.Length; k++)
            sample[k] = items.Start + Sample.Index(first + k, items.Length);

        return sample;
    }
}
