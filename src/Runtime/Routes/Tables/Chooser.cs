using System.Collections.Concurrent;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Routes.Tables;

/// <summary>Picks the cheapest approach for a call's table, or for each of its parts. Threads may share it.</summary>
internal sealed class Chooser(Table whole, Work work)
{
    // Finding a function's cases and sampling take about this many nanoseconds.
    private const double LeastCostToStudy = 200_000;

    // Narrower groups are quicker to pass over than to sort.
    private const int LeastStudiedWidth = 32;

    // Nanoseconds to sort an item, and to start on a sorted table.
    private const double SortCost = 22;
    private const double SortSetUp = 10_000;

    private readonly ConcurrentDictionary<CompiledFormula, Pricing> _pricings = [];

    // Parts of about the same size get the same approach, as pricing takes as long as summing a few hundred items.
    private readonly ConcurrentDictionary<(Variants, int, int, int), (Approach Approach, bool Sorts)> _bySize = [];

    private bool _usesCases;
    private Sorting? _sorting;

    public Pricing PricingOf(CompiledFormula function, Table table) =>
        _pricings.GetOrAdd(function, static (each, on) => new Pricing(each, on), table);

    /// <summary>Whether the items of a group are best sorted, as a rule.</summary>
    public bool Sorts { get; private set; }

    /// <summary>
    /// Comes first, with the right items that a left one's group has. It looks at the cases, and with a sample at the
    /// orders, where that may pay.
    /// </summary>
    public void Study(double width, long bytesPerItem)
    {
        bool isRectangle = whole.Variants.Key is null || width >= Groups.LeastLargeSide;
        double cost = ByTerm(whole, width, isRectangle).Cost;
        _usesCases = (cost > LeastCostToStudy || work.Tuning.Sorts is not null)
            && whole.Variants.ByCase is { } byCase
            && 2 * PricingOf(byCase, whole).BytesPerItem(waveTerms: int.MaxValue) <= bytesPerItem;
        bool maySort = width >= LeastStudiedWidth && cost > 1.5 * SortCost * whole.Items;
        if (_usesCases && (work.Tuning.Sorts ?? maySort))
        {
            _sorting = Sorting.Best(whole, whole.Variants.ByCase!, work.Stage(0));
            Sorts = SortedCost(whole, width) < cost;
        }
    }

    /// <summary>For small groups side by side. A sorted copy keeps each group in its place.</summary>
    public Approach ForBand(Table table, in Band band, Func<SmallKeys> groups, Arena arena, Work own)
    {
        double width = band.MeanWidth();
        (Approach unsorted, bool sorts) = Choose(table, width, isRectangle: false);
        if (!sorts)
            return unsorted;

        Table sorted = _sorting!.Apply(table with { Groups = groups() }, table.Variants.ByCase!, arena, own);
        return new Approach(sorted, PricingOf(sorted.Variants.ByCase!, sorted), SortedWidth(table, width), false);
    }

    /// <summary>For a table in which every left item meets every right one. A sorted copy lies in the arena.</summary>
    public Approach ForRectangle(Table table, Arena arena, Work own)
    {
        (Approach unsorted, bool sorts) = Choose(table, table.Right.Length, isRectangle: true);
        if (!sorts)
            return unsorted;

        // A sample can miss the few items that widen every run, so the true hulls decide.
        Table sorted = _sorting!.Apply(table, table.Variants.ByCase!, arena, own);
        Hull?[] hulls = Sorting.Hulls(sorted, sorted.Variants.ByCase!, TableSums.HullBlock, arena, own);
        double[] widths = Array.ConvertAll(hulls, hull => hull?.MeanWidth() ?? 0);
        var approach = new Approach(sorted, PricingOf(sorted.Variants.ByCase!, sorted), term => widths[term], false);
        bool isNarrow = widths.Sum() < 4 * TableSums.HullBlock * widths.Length;
        bool pays = isNarrow || work.Tuning.Sorts == true || approach.Cost < unsorted.Cost;
        return pays ? approach with { Hulls = hulls } : unsorted;
    }

    private static int SizeClass(double size) => (int)(4 * Math.Log2(size + 1));

    private (Approach Unsorted, bool Sorts) Choose(Table table, double width, bool isRectangle)
    {
        int widthClass = isRectangle ? -1 : SizeClass(width);
        var key = (table.Variants, SizeClass(table.Left.Length), SizeClass(table.Right.Length), widthClass);
        if (!_bySize.TryGetValue(key, out (Approach Approach, bool Sorts) choice))
        {
            Approach unsorted = Unsorted(table, width, isRectangle);
            bool sorts = _sorting is not null && (work.Tuning.Sorts ?? SortedCost(table, width) < unsorted.Cost);
            _bySize[key] = choice = (unsorted, sorts);
        }

        return (choice.Approach with { Table = table }, choice.Sorts);
    }

    /// <summary>A function that tests the rows may have each term twice.</summary>
    private Func<int, double> SortedWidth(Table table, double width)
    {
        double[] shares = _sorting!.Shares;
        double sources = table.Pairing == Pairing.Unordered ? width / 2 : width;
        return term => shares[term % shares.Length] * sources + TableSums.HullBlock;
    }

    private double SortedCost(Table table, double width)
    {
        if (_sorting is null)
            return double.PositiveInfinity;

        long items = _sorting.KeepsOneTable(table) ? table.Items : table.Left.Length + table.Right.Length;
        double summing = PricingOf(table.Variants.ByCase!, table)
            .Cost(table with { SortedKeys = _sorting.SortedKeys }, SortedWidth(table, width), isRectangle: false);
        return SortSetUp + SortCost * items + summing;
    }

    private Approach ByTerm(Table table, double width, bool isRectangle) =>
        ApproachOf(table.Variants.ByTerm, table, width, isRectangle);

    private Approach ApproachOf(CompiledFormula function, Table table, double width, bool isRectangle)
    {
        bool isTriangle = table.Pairing == Pairing.Later || (table.IsTriangle && !isRectangle);
        double met = isTriangle ? width / 2 : width;
        return new Approach(table, PricingOf(function, table), _ => met, isRectangle && !isTriangle);
    }

    private Approach Unsorted(Table table, double width, bool isRectangle)
    {
        List<Approach> approaches = [ByTerm(table, width, isRectangle)];
        if (isRectangle && table.Pairing == Pairing.Unordered)
            approaches.Add(ByTerm(table, width, isRectangle: false));

        if (_usesCases)
            approaches.Add(ApproachOf(table.Variants.ByCase!, table, width, isRectangle && !table.IsTriangle));

        return work.Tuning.Sorts is bool byCase
            ? approaches[byCase ? ^1 : 0]
            : approaches.MinBy(approach => approach.Cost)!;
    }
}
