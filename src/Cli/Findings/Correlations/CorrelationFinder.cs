using RangeF.Cli.Analysis;
using RangeF.Cli.Input;
using RangeF.Statistics;

namespace RangeF.Cli.Findings;

/// <summary>
/// Tests each pair of some columns. A missing cell drops its row only from the pairs of its own column.
/// </summary>
internal sealed class CorrelationFinder(string[] names, int? window)
{
    private static readonly KendallTauResult Undefined =
        new() { Tau = double.NaN, Z = double.NaN, PValue = double.NaN };

    private readonly (int X, int Y)[] _pairs =
    [
        .. from x in Enumerable.Range(0, names.Length)
           from y in Enumerable.Range(x + 1, names.Length - x - 1)
           select (x, y),
    ];

    /// <summary>
    /// Corrects all pairs of all groups for their number, and puts the group with the clearest pair first.
    /// </summary>
    public static Correlations[] Rank(Correlations[] all)
    {
        var q = new Queue<double>(QValues.Of(all.SelectMany(group => group.Pairs).Select(pair => pair.Test.PValue)));
        Correlations[] corrected = Array.ConvertAll(all, group =>
            group with { Pairs = Array.ConvertAll(group.Pairs, pair => pair with { Q = q.Dequeue() }) });
        return [.. corrected.OrderByDescending(group => group.Pairs.Max(pair => Math.Abs(pair.Test.Z)))];
    }

    /// <summary>Why some rows cannot be tested, or null if they can.</summary>
    public string? Obstacle(NumberRows rows)
    {
        int least = window ?? 2;
        int Complete((int X, int Y) pair) => CompleteRows(rows.Columns[pair.X], rows.Columns[pair.Y]).Length;

        if (_pairs.Any(pair => Complete(pair) >= least))
            return null;
        string purpose = window is null ? "a correlation" : $"--window {window}";
        return $"{purpose} needs at least {least:N0} rows with both values, but there are {_pairs.Max(Complete):N0}";
    }

    public Correlations Find(NumberRows rows, QueryOptions options)
    {
        QueryOptions whole = options.Part(0, window is null ? 1 : 0.3);
        double[][] numbers = rows.Columns;
        KendallTauResult[] tests = numbers.Any(column => column.Any(double.IsNaN))
            ? whole.Each(_pairs.Length, (i, step) => TestComplete(numbers[_pairs[i].X], numbers[_pairs[i].Y], step))
            : TestMatrix(numbers, whole);

        WindowTests? windows = window is { } width ? TestWindows(rows, width, options.Part(0.3, 1)) : null;
        Correlation Describe((int X, int Y) pair, KendallTauResult test) =>
            new(names[pair.X], names[pair.Y], pair.X, pair.Y, test.WithExactPValue()) { Windows = windows };

        return new(rows.Name, rows.Rows.Count, names, [.. _pairs.Zip(tests, Describe)]);
    }

    private static int[] CompleteRows(double[] x, double[] y) =>
        Indexes.Where(x.Length, i => !double.IsNaN(x[i]) && !double.IsNaN(y[i]));

    private static double[] Pick(double[] column, int[] rows) => Array.ConvertAll(rows, row => column[row]);

    private static KendallTauResult TestComplete(double[] x, double[] y, QueryOptions options)
    {
        int[] rows = CompleteRows(x, y);
        return rows.Length < 2
            ? Undefined with { Count = rows.Length }
            : KendallTau.Test(Pick(x, rows), Pick(y, rows), options);
    }

    /// <summary>Where no cell is missing, each column is ranked only once.</summary>
    private KendallTauResult[] TestMatrix(double[][] numbers, QueryOptions options)
    {
        KendallTauResult[,] matrix = KendallTau.Matrix(numbers, options);
        return Array.ConvertAll(_pairs, pair => matrix[pair.X, pair.Y]);
    }

    private static WindowTests TestWindows(NumberRows rows, int width, QueryOptions options)
    {
        int[] complete = CompleteRows(rows.Columns[0], rows.Columns[1]);
        Range[] ranges = Ranges.Windows(complete.Length, width);
        double[] x = Pick(rows.Columns[0], complete);
        double[] y = Pick(rows.Columns[1], complete);
        KendallTauResult[] tests = KendallTau.Test(x, y, ranges, options);
        return new(rows.Rows.Pick(complete), ranges, Array.ConvertAll(tests, test => test.WithExactPValue()));
    }
}
