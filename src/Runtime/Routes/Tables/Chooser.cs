using System.Collections.Concurrent;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;

namespace RangeF.Routes.Tables;

/// <summary>How a table is summed.</summary>
/// <param name="Table">The items, perhaps sorted.</param>
/// <param name="Pricing">Of the function's form.</param>
/// <param name="Width">For each term, the sources that a target meets.</param>
/// <param name="IsRectangle">Whether all targets meet the same sources.</param>
internal sealed record Method(Table Table, Pricing Pricing, Func<int, double> Width, bool IsRectangle)
{
    /// <summary>For each term by case, if the items are sorted.</summary>
    public Hull?[]? Hulls { get; init; }

    /// <summary>A symmetric f keeps its rectangle by meeting each pair in both orders.</summary>
    public bool CountsTwice => IsRectangle && Table.Pairing == Pairing.Unordered;

    public double Cost => Pricing.Cost(Table, Width, IsRectangle);
}

/// <summary>Picks the cheapest method for a call's table, or for each of its parts. Threads may share it.</summary>
internal sealed class Chooser(Table whole, Work work)
{
    // Finding a function's cases and sampling take about this many nanoseconds.
    private const double LeastCostToStudy = 200_000;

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

    /// <summary>Comes first. It looks at the cases, and with a sample at the orders, where that may pay.</summary>
    public void Study(bool hasRectangles, long bytesPerItem)
    {
        double cost = ByTerm(whole, whole.Right.Length, isRectangle: true).Cost;
        _usesCases = (cost > LeastCostToStudy || work.Tuning.Sorts is not null)
            && whole.Forms.ByCase is { } byCase
            && 2 * PricingOf(byCase, whole).BytesPerItem(waveTerms: int.MaxValue) <= bytesPerItem;
        if (_usesCases && hasRectangles && (work.Tuning.Sorts ?? cost > 1.5 * SortCost * whole.Items))
            _sorting = Sorting.Best(whole, whole.Forms.ByCase!, work.Stage(0));
    }

    /// <summary>For small groups side by side.</summary>
    public Method ForBand(Table table, in Band band)
    {
        double width = band.MeanWidth();
        Method method = _bySize.GetOrAdd(
            (table.Forms, SizeClass(table.Left.Length), SizeClass(table.Right.Length), SizeClass(width)),
            _ => (Unsorted(table, width, isRectangle: false), false)).Method;
        return method with { Table = table };
    }

    /// <summary>For a table in which every left item meets every right one. A sorted copy lies in the arena.</summary>
    public Method ForRectangle(Table table, Arena arena, Work own)
    {
        (Method unsorted, bool sorts) = _bySize.GetOrAdd(
            (table.Forms, SizeClass(table.Left.Length), SizeClass(table.Right.Length), -1),
            _ => (Unsorted(table, table.Right.Length, isRectangle: true), MaySort(table)));
        unsorted = unsorted with { Table = table };
        if (!sorts)
            return unsorted;

        // A sample can miss the few items that widen every run, so the true hulls decide.
        Table sorted = _sorting!.Apply(table, table.Forms.ByCase!, arena, own);
        Hull?[] hulls = Sorting.Hulls(sorted, sorted.Forms.ByCase!, TableSums.HullBlock, arena, own);
        double[] widths = Array.ConvertAll(hulls, hull => hull?.MeanWidth() ?? 0);
        var method = new Method(sorted, PricingOf(sorted.Forms.ByCase!, sorted), term => widths[term], false);
        bool isNarrow = widths.Sum() < 4 * TableSums.HullBlock * widths.Length;
        return isNarrow || work.Tuning.Sorts == true || method.Cost < unsorted.Cost ? method with { Hulls = hulls } : unsorted;
    }

    private static int SizeClass(double size) => (int)(4 * Math.Log2(size + 1));

    private bool MaySort(Table table)
    {
        if (_sorting is not { Shares: var shares })
            return false;

        // A function that tests the rows may have each term twice.
        double sources = table.Right.Length / (table.Pairing == Pairing.Unordered ? 2.0 : 1);
        Pricing pricing = PricingOf(table.Forms.ByCase!, table);
        double cost = pricing.Cost(table, term => shares[term % shares.Length] * sources + TableSums.HullBlock, false);
        long sortedItems = _sorting.KeepsOneTable(table) ? table.Items : table.Left.Length + table.Right.Length;
        return work.Tuning.Sorts
            ?? SortSetUp + SortCost * sortedItems + cost < Unsorted(table, table.Right.Length, isRectangle: true).Cost;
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
