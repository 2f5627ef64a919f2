using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Terms;

namespace RangeF.Tests.Rows;

/// <summary>Terms that are made once, and columns that any thread reads.</summary>
public partial class SlotTests
{
    // Enough for several threads to read.
    private const int Length = 300_000;

    [Fact]
    public void Small_queries_with_fresh_parameters_share_one_compiled_formula()
    {
        Assert.Same(Compiled(NearPairs(0.1)), Compiled(NearPairs(0.7)));

        PairFunction<Cell, long> kept = NearPairs(0.1);
        CompiledFormula first = Compiled(kept);
        CompiledFormula second = Compiled(kept);
        Assert.NotSame(first, second);
        Assert.Same(second, Compiled(kept));
    }

    [Fact]
    public void Threads_read_what_the_caller_would()
    {
        Cell[] cells = Cells();
        long neighbours = Enumerable.Range(1, Length - 1).Count(i => Near(cells[i - 1], cells[i], 0.1));

        Assert.Equal(neighbours, NearPairs(0.1).SumWithin(cells, new QueryOptions { MaxDegreeOfParallelism = 4 }));
    }

    [Fact]
    public void The_first_faulty_item_is_named_whichever_thread_meets_one()
    {
        var options = new QueryOptions { MaxDegreeOfParallelism = 4 };
        Cell[] cells = Cells();
        cells[Length / 2] = new Cell(double.NaN);
        cells[Length - 1] = null!;

        string message = Assert.Throws<ArgumentException>(() => NearPairs(0.1).SumWithin(cells, options)).Message;
        Assert.Contains($"values[{Length / 2}]", message, StringComparison.Ordinal);

        cells[1] = null!;
        Assert.Throws<NullReferenceException>(() => NearPairs(0.1).SumWithin(cells, options));
    }

    [Piecewise]
    private static bool Near(Cell a, Cell b, double radius) => Math.Abs(a.X - b.X) <= radius;

    private static Cell[] Cells() => [.. Enumerable.Range(0, Length).Select(i => new Cell(i / 10.0))];

    private static CompiledFormula Compiled(PairFunction<Cell, long> function)
    {
        using var arena = new Arena();
        var items = new Items<Cell>([new(1), new(2)], "values", 0);
        return DatasetReader.Read(function.Formula, items, items, arena, new Work(null)).Function;
    }

    private sealed record Cell(double X);
}
