using RangeF.Core.Cases;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Routes.Tables;

/// <summary>
/// Takes the calls in which the order of the items is free: one sum within a range or between two, a sum for each
/// item against all, or all splits. It can then split by key, sort, and visit only the pairs that are near.
/// </summary>
internal sealed class TableRoute : IRoute
{
    // With fewer pairs, no order saves what finding it would cost.
    private const long LeastPairs = 1 << 17;

    // With fewer, terms of one comparison each are summed about as quickly as the approaches are weighed.
    private const long LeastPlainPairs = 1 << 21;

    // On so many items, looking at the flags and rewriting the terms is a small part of the work.
    private const int LeastItemsToSpecialize = 1 << 13;

    // An item's position and row in a copy, its ranks in a sort, and its band.
    private const int OrderBytesPerItem = 64;

    public string Name => "tables";

    public ISolver? Take(in Call call)
    {
        QueryList queries = call.Queries;
        if (queries.Count == 0)
            return null;

        if (!queries.IsEachAgainstAll && (queries.Count > 1 || queries.IsEach))
            return queries.IsEach ? null : TakeSplits(call);

        Query query = queries.At(0);
        var left = queries.IsEach ? new Interval(0, queries.Count) : new Interval(query.LeftStart, query.LeftEnd);
        var right = new Interval(query.RightStart, query.RightEnd);
        if ((long)left.Length * right.Length < LeastPairsOf(call))
            return null;

        CompiledFormula function = call.Data.Function;
        Pairing pairing = queries.SkipsSelves ? Pairing.Others
            : !queries.IsWithin ? Pairing.All
            : function.Formula.IsSymmetric ? Pairing.Unordered
            : Pairing.Later;
        var table = new Table(call.Data.Columns, left, right, pairing, Variants.Of(function, []));
        table = table with { Variants = Variants.Of(function, ConstantFlags(table, function, call.Work)) };

        var chooser = new Chooser(table, call.Work);
        long room = RoomPerItem(call, table);
        CompiledFormula byTerm = table.Variants.ByTerm;
        bool fits = chooser.PricingOf(byTerm, table).BytesPerItem(TableSums.WaveTerms(byTerm)) <= room;
        return fits ? new TableSolver(table, chooser, room) : null;
    }

    private static long LeastPairsOf(in Call call)
    {
        if (call.Work.Tuning.Route is not null)
            return 1;

        bool isOneSum = call.Queries is { Count: 1, IsEach: false };
        bool isPlain = call.Data.Function.Terms.TrueForAll(term => term is { Equalities: [], Orders.Count: <= 1 });
        return isOneSum && isPlain ? LeastPlainPairs : LeastPairs;
    }

    /// <summary>
    /// Parts that run side by side take no more than the table would, beside a dealt and a sorted copy.
    /// </summary>
    private static long RoomPerItem(in Call call, Table table) =>
        (call.Work.MemoryBytes - call.Data.BytesPerItem * call.Data.Length) / table.Items
        - 2 * call.Data.BytesPerItem
        - OrderBytesPerItem;

    private static SplitSolver? TakeSplits(in Call call)
    {
        var all = new Interval(0, call.Data.Length);
        bool isLarge = (long)all.Length * all.Length >= LeastPairsOf(call);
        if (!isLarge || !SplitSolver.AreSplits(call.Pinned, all.Length, call.Work))
            return null;

        // The two sides run at once, and each keeps its sums.
        CompiledFormula function = call.Data.Function;
        var table = new Table(call.Data.Columns, all, all, Pairing.All, Variants.Of(function, []));
        var pricing = new Pricing(function, table);
        bool fits = 3 * pricing.BytesPerItem(waveTerms: int.MaxValue) <= RoomPerItem(call, table);
        return fits ? new SplitSolver(table, pricing) : null;
    }

    /// <summary>
    /// The masks that all items pass or all fail, such as [start &lt; end] on real intervals. Without them, terms that
    /// differ only in their masks become one.
    /// </summary>
    private static Dictionary<Node, bool> ConstantFlags(Table table, CompiledFormula function, Work work)
    {
        Dictionary<Node, bool> constant = [];
        bool isWorthIt = table.Items >= LeastItemsToSpecialize || work.Tuning.Route is not null;
        if (!isWorthIt || function.Terms.DistinctBy(term => (term.LeftMask, term.RightMask)).Count() < 2)
            return constant;

        using var arena = new Arena();
        using var blocks = new Arena();
        (Stretch left, Stretch right) = table.Stretches(function, arena, blocks);
        IEnumerable<Node> masks = function.Terms.SelectMany(term => (Node[])[term.LeftMask, term.RightMask]);
        foreach (Node flag in masks.SelectMany(Rewriter.FlagsIn).Distinct())
        {
            bool? value = ValueOf(flag, left, work.Stage(0));
            if (value is not null && value == ValueOf(flag, right, work.Stage(0)))
                constant[flag] = value.Value;
        }

        return constant;
    }

    private static bool? ValueOf(Node flag, Stretch items, Work work)
    {
        Span<sbyte> mask = items.MaskOf(flag, work).Span;
        return mask.ContainsAnyExcept(mask[0]) ? null : mask[0] != 0;
    }
}
