using RangeF.Core.Bands;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Terms;
using RangeF.Core.Totals;

namespace RangeF.Routes.Tables;

/// <summary>What one variant of a function costs on a table or a part of it, in nanoseconds and in bytes.</summary>
internal sealed class Pricing
{
    // To make one key, and to fold one predicate's operator and masks into an item's keys.
    private const double KeyCost = 1.5;
    private const double FoldCost = 0.7;

    // To multiply out one channel for one target.
    private const double ChannelCost = 1.5;

    // What the kernels take for an item: with one predicate, and with several.
    private const int KernelBytes = 64;
    private const int KernelBytesWithSeveral = 160;

    private readonly BandSize[] _sizes;
    private readonly int _predicates;
    private readonly int _keys;
    private readonly int _keysOfOneColumn;

    public Pricing(CompiledFormula function, Table table)
    {
        Function = function;
        using var arena = new Arena();
        Stretch right = table.Stretches(function, arena, arena).Right;
        int limbBits = TargetSums.LimbBits(right.Length);
        _sizes = [.. function.Terms.Zip(function.ByLeft.SourcesByTerm, (term, sources) => new BandSize
        {
            HasEquality = term.Equalities.Count > 0,
            Comparisons = term.Orders.Count,
            Counts = sources.Count(source => source.IsOne),
            Weighted = sources.Sum(source => source.IsOne ? 0 : Limb.CountFor(right.PrecisionOf(source), limbBits)),
        })];
        KeyNodes[] keys = [.. function.Terms
            .SelectMany(term => term.Tests)
            .Select(test => function.Keys[test.Keys])
            .Distinct()];
        _predicates = _sizes.Sum(size => size.Predicates);
        _keys = keys.Length;
        _keysOfOneColumn = keys.Count(nodes => nodes.Left == nodes.Right);
    }

    public CompiledFormula Function { get; }

    /// <summary>
    /// An upper bound, with the keys of so many terms at once. The sums of all terms may wait together.
    /// </summary>
    public long BytesPerItem(int waveTerms) =>
        Conditions.BytesPerItem(Function, waveTerms)
        + 2L * sizeof(long) * _sizes.Sum(size => (long)size.Channels)
        + (Array.Exists(_sizes, size => size.Predicates > 1) ? KernelBytesWithSeveral : KernelBytes);

    /// <summary>Of each term, where a target meets so many sources.</summary>
    public IEnumerable<BandSize> Sizes(Table table, Func<int, double> widthOfTerm, bool isRectangle) =>
        _sizes.Select((size, term) => size with
        {
            Targets = table.Left.Length,
            Sources = table.Right.Length,
            MeanWidth = widthOfTerm(term),
            IsRectangle = isRectangle,
            IsSorted = table.SortedKeys is not null,
            UnrankedColumns = (double)ColumnsIn(table) / Math.Max(_predicates, 1),
        });

    public double Cost(Table table, Func<int, double> widthOfTerm, bool isRectangle)
    {
        double cost = 0;
        foreach (BandSize size in Sizes(table, widthOfTerm, isRectangle).Where(size => size.MeanWidth > 0))
        {
            double folding = 2 * FoldCost * size.Predicates * size.Items;
            cost += folding + BandSolver.Cost(size) + ChannelCost * size.Channels * size.Targets;
        }

        return cost + KeyCost * ColumnsIn(table) * (table.Left.Length + table.Right.Length) / 2;
    }

    /// <summary>The columns of keys, which the terms share.</summary>
    private int ColumnsIn(Table table) => 2 * _keys - (table.Left == table.Right ? _keysOfOneColumn : 0);
}
