using System.Collections.Concurrent;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Routes.Tables;

/// <summary>Picks the cheapest method for a call's table, or for each of its parts. Threads may share it.</summary>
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

    // Parts of about the same size get the same method, as pricing takes as long as summing a few hundred items.
    private readonly ConcurrentDictionary<(Forms, int, int, int), (Method Method, bool Sorts)> _bySize = [];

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
        bool isRectangle = whole.Forms.Key is null || width >= Groups.LeastLargeSide;
        double cost = ByTerm(whole, width, isRectangle).Cost;
        _usesCases = (cost > LeastCostToStudy || work.Tuning.Sorts is not null)
            && whole.Forms.ByCase is { } byCase
            && 2 * PricingOf(byCase, whole).BytesPerItem(waveTerms: int.MaxValue) <= bytesPerItem;
        bool maySort = width >= LeastStudiedWidth && cost > 1.5 * SortCost * whole.Items;
        if (_usesCases && (work.Tuning.Sorts ?? maySort))
        {
            _sorting = Sorting.Best(whole, whole.Forms.ByCase!, work.Stage(0));
            Sorts = SortedCost(whole, width) < cost;
        }
    }

    /// <summary>For small groups side by side. A sorted copy keeps each group in its place.</summary>
    public Method ForBand(Table table, in Band band, Func<SmallKeys> groups, Arena arena, Work own)
    {
        double width = band.MeanWidth();
        (Method unsorted, bool sorts) = Choose(table, width, isRectangle: false);
        if (!sorts)
            return unsorted;

        Table sorted = _sorting!.Apply(table with { Groups = groups() }, table.Forms.ByCase!, arena, own);
        return new Method(sorted, PricingOf(sorted.Forms.ByCase!, sorted), SortedWidth(table, width), false);
    }

    /// <summary>For a table in which every left item meets every right one. A sorted copy lies in the arena.</summary>
    public Method ForRectangle(Table table, Arena arena, Work own)
    {
        (Method unsorted, bool sorts) = Choose(table, table.Right.Length, isRectangle: true);
        if (!sorts)
            return unsorted;

        // A sample can miss the few items that widen every run, so the true hulls decide.
        Table sorted = _sorting!.Apply(table, table.Forms.ByCase!, arena, own);
        Hull?[] hulls = Sorting.Hulls(sorted, sorted.Forms.ByCase!, TableSums.HullBlock, arena, own);
        double[] widths = Array.ConvertAll(hulls, hull => hull?.MeanWidth() ?? 0);
        var method = new Method(sorted, PricingOf(sorted.Forms.ByCase!, sorted), term => widths[term], false);
        bool isNarrow = widths.Sum() < 4 * TableSums.HullBlock * widths.Length;
        bool pays = isNarrow || work.Tuning.Sorts == true || method.Cost < unsorted.Cost;
        return pays ? method with { Hulls = hulls } : unsorted;
    }

    private static int SizeClass(double size) => (int)(4 * Math.Log2(size + 1));

    private (Method Unsorted, bool Sorts) Choose(Table table, double width, bool isRectangle)
    {
        int widthClass = isRectangle ? -1 : SizeClass(width);
        var key = (table.Forms, SizeClass(table.Left.Length), SizeClass(table.Right.Length), widthClass);
        if (!_bySize.TryGetValue(key, out (Method Method, bool Sorts) choice))
        {
            Method unsorted = Unsorted(table, width, isRectangle);
            bool sorts = _sorting is not null && (work.Tuning.Sorts ?? SortedCost(table, width) < unsorted.Cost);
            _bySize[key] = choice = (unsorted, sorts);
        }

        return (choice.Method with { Table = table }, choice.Sorts);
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
        double summing = PricingOf(table.Forms.ByCase!, table)
            .Cost(table with { SortedKeys = _sorting.SortedKeys }, SortedWidth(table, width), isRectangle: false);
        return SortSetUp + SortCost * items + summing;
    }

    private Method ByTerm(Table table, double width, bool isRectangle) =>
        MethodOf(table.Forms.ByTerm, table, width, isRectangle);

    private Method MethodOf(CompiledFormula function, Table table, double width, bool isRectangle)
    {
        bool isTriangle = table.Pairing == Pairing.Later || (table.IsTriangle && !isRectangle);
        double met = isTriangle ? width / 2 : width;
        return new Method(table, PricingOf(function, table), _ => met, isRectangle && !isTriangle);
    }

    private Method Unsorted(Table table, double width, bool isRectangle)
    {
        List<Method> methods = [ByTerm(table, width, isRectangle)];
        if (isRectangle && table.Pairing == Pairing.Unordered)
            methods.Add(ByTerm(table, width, isRectangle: false));

        if (_usesCases)
            methods.Add(MethodOf(table.Forms.ByCase!, table, width, isRectangle && !table.IsTriangle));

        return work.Tuning.Sorts is bool byCase ? methods[byCase ? ^1 : 0] : methods.MinBy(method => method.Cost)!;
    }
}
