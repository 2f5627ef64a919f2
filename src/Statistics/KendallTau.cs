using static System.FormattableString;

namespace RangeF.Statistics;

/// <summary>Kendall's rank correlation tau-b, with its test of independence.</summary>
public static class KendallTau
{
    // Two sets of ties and their counting, the agreement and its sum.
    private const long BytesPerRange = 240;

    /// <summary>Correlates two columns. Under two rows, or a constant column, give a tau of NaN and p = 1.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a value is NaN or infinite.</exception>
    public static KendallTauResult Test(ReadOnlySpan<double> x, ReadOnlySpan<double> y, QueryOptions? options = null) =>
        Test(x, y, [Range.All], options)[0];

    /// <summary>Correlates the columns in each range of rows, with the tie correction of that range.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is NaN or infinite, or a range is reversed or out of bounds.
    /// </exception>
    public static KendallTauResult[] Test(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<Range> ranges, QueryOptions? options = null)
    {
        RequireSameLength(x.Length, y.Length, nameof(x), nameof(y), nameof(y));
        Require.Finite(x);
        Require.Finite(y);
        long bytesPerRow = (2 * Ranking.BytesPerValue) + Agreement.BytesPerRow;
        options = options.Reserve((bytesPerRow * x.Length) + (BytesPerRange * ranges.Length));
        Interval[] intervals = Require.Ranges(ranges, x.Length, 0);

        Agreement[] agreements = Agreement.Of(Ranking.Of(x), Ranking.Of(y), intervals, options.Part(0.2, 0.95));
        KendallTauResult[] results = Array.ConvertAll(agreements, Result);
        options.Report(1);
        return results;
    }

    /// <summary>Correlates every column with every other. Each is ranked once, and the matrix is symmetric.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or a value is NaN or infinite.</exception>
    public static KendallTauResult[,] Matrix(IReadOnlyList<double[]> columns, QueryOptions? options = null)
    {
        int length = RequireColumns(columns);
        int count = columns.Count;
        options = options.Reserve((long)sizeof(int) * length * count);
        Interval[] whole = [new(0, length)];

        // With the working memory of a query.
        long bytesEach = 4L * (Ranking.BytesPerValue + Agreement.BytesPerRow) * length;
        (Ranking Ranking, Ties Untied)[] ranked = options.Part(0, 0.2).Map(count, bytesEach, (i, step) =>
        {
            step = step.Reserve((long)(Ranking.BytesPerValue + Agreement.BytesPerRow) * length);
            var ranking = Ranking.Of(columns[i]);
            return (ranking, TieCounter.Untied(ranking, whole, step)[0]);
        });

        (int X, int Y)[] cells =
            [.. from x in Enumerable.Range(0, count) from y in Enumerable.Range(0, x) select (x, y)];
        long[] scores = options.Part(0.2, 1).Map(cells.Length, bytesEach, (i, step) =>
        {
            step = step.Reserve((long)Agreement.BytesPerRow * length);
            return Agreement.Scores(ranked[cells[i].X].Ranking, ranked[cells[i].Y].Ranking, whole, step)[0];
        });

        KendallTauResult Cell(int x, int y, long s) => Result(new(length, s, ranked[x].Untied, ranked[y].Untied));

        var matrix = new KendallTauResult[count, count];
        for (int x = 0; x < count; x++)
            matrix[x, x] = Cell(x, x, ranked[x].Untied.Pairs);
        foreach (var ((x, y), s) in cells.Zip(scores))
        {
            matrix[x, y] = Cell(x, y, s);
            matrix[y, x] = matrix[x, y];
        }

        return matrix;
    }

    private static KendallTauResult Result(Agreement agreement)
    {
        double variance = agreement.Variance;
        double z = NormalTest.Z(agreement.S, 0, variance);
        return new()
        {
            Count = agreement.Count,
            S = agreement.S,
            Variance = variance,
            Tau = agreement.Tau,
            Z = z,
            PValue = NormalTest.PValue(z),
        };
    }

    /// <summary>Checks the columns, and gives their length.</summary>
    private static int RequireColumns(IReadOnlyList<double[]> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        for (int i = 0; i < columns.Count; i++)
        {
            string name = Invariant($"columns[{i}]");
            ArgumentNullException.ThrowIfNull(columns[i], name);
            RequireSameLength(columns[0].Length, columns[i].Length, "columns[0]", name, nameof(columns));
            Require.Finite(columns[i], name);
        }

        return columns.Count == 0 ? 0 : columns[0].Length;
    }

    private static void RequireSameLength(int first, int second, string firstName, string secondName, string argument)
    {
        if (first == second)
            return;

        string found = Invariant($"{firstName} has {first} values and {secondName} has {second}");
        throw new ArgumentException($"{found}. Give columns of one length.", argument);
    }
}

/// <summary>The result of a <see cref="KendallTau"/> test.</summary>
public readonly record struct KendallTauResult
{
    /// <summary>The number of rows.</summary>
    public int Count { get; init; }

    /// <summary>The pairs of rows that both columns order alike, less those that they order oppositely.</summary>
    public long S { get; init; }

    /// <summary>The variance of <see cref="S"/> for independent columns, corrected for the ties of both.</summary>
    public double Variance { get; init; }

    /// <summary>Tau-b, from −1 to 1. It is NaN where a column is constant.</summary>
    public double Tau { get; init; }

    /// <summary>S / √Variance.</summary>
    public double Z { get; init; }

    /// <summary>The two-sided p-value, from the normal approximation unless it was made exact.</summary>
    public double PValue { get; init; }

    /// <summary>The same test with S − sign S in its z, as R gives with <c>continuity = TRUE</c>.</summary>
    public KendallTauResult WithContinuity()
    {
        double z = NormalTest.Z(S, 1, Variance);
        return this with { Z = z, PValue = NormalTest.PValue(z) };
    }

    /// <summary>
    /// The same test with the exact p, if it has under 50 rows and no ties, as R's <c>cor.test</c> gives by default.
    /// Any other test is unchanged.
    /// </summary>
    public KendallTauResult WithExactPValue()
    {
        if (Count is < 2 or > InversionDistribution.MostValues)
            return this;

        // Any tie takes at least 1 from the variance.
        int pairs = Count * (Count - 1) / 2;
        bool hasTies = Variance < (pairs * ((2 * Count) + 5) / 9.0) - 0.5;
        int fewer = (pairs - (int)Math.Abs(S)) / 2;
        return hasTies ? this : this with { PValue = Math.Min(1, 2 * InversionDistribution.AtMost(Count, fewer)) };
    }
}
