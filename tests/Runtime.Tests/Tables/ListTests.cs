namespace RangeF.Tests.Tables;

public partial class ListTests
{
    [Fact]
    public void The_first_pairs_come_without_the_rest()
    {
        double[] falling = [.. Enumerable.Range(0, 300_000).Select(i => -(double)i)];

        Assert.Equal([(0, 1), (0, 2), (0, 3)], FallsPairs.ListWithin(falling).Take(3));
        Assert.Equal((1, 2), FallsPairs.ListWithin(falling).ElementAt(falling.Length - 1));
    }

    /// <summary>A list that tried the pairs that pass only some of the tests would not end.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_empty_list_does_not_visit_the_pairs(bool contradicts)
    {
        var random = new Random(1);
        (int X, int Y)[] points = [.. Enumerable.Range(0, 200_000).Select(i => (random.Next(), i))];

        // Either the two comparisons exclude each other, or the second one excludes i < j.
        Assert.Empty(BeatsPairs.ListWithin(contradicts ? [.. points.Select(point => (point.X, -point.X))] : points));
    }

    /// <summary>
    /// Neither comparison alone excludes i &lt; j, so the portions shorten and earlier items are dropped.
    /// </summary>
    [Fact]
    public void Pairs_in_the_wrong_order_hide_none_in_the_right_one()
    {
        var random = new Random(1);
        (int X, int Y)[] points =
            [.. Enumerable.Range(0, 3000).Select(i => (X: random.Next(6000), i)).Select(p => (p.X, 2 * p.i - p.X))];
        points[5] = (7000, 7000);
        points[2900] = (-1, -7000);

        Assert.Equal(
            from i in Enumerable.Range(0, points.Length)
            from j in Enumerable.Range(i + 1, points.Length - i - 1)
            where Beats(points[i], points[j])
            select (i, j),
            BeatsPairs.ListWithin(points));
    }

    [Theory]
    [InlineData(20_000, 1L << 30)]
    [InlineData(600, 1L << 30)]
    [InlineData(600, 2_400_000)]
    public void Portions_of_any_density_keep_the_order(int spread, long mostBytes)
    {
        var random = new Random(spread);

        // The partners grow many halfway, so that a portion has to start again.
        int[] values = [.. Enumerable.Range(0, 6000).Select(i => i < 3000 ? 9 * i + spread : random.Next(spread / 20))];
        List<(int, int)> expected = [];
        for (int i = 0; i < values.Length; i++)
        {
            for (int j = i + 1; j < values.Length; j++)
            {
                if (Near(values[i], values[j]))
                    expected.Add((i, j));
            }
        }

        var options = new QueryOptions { MaxMemoryBytes = mostBytes };
        Assert.True(expected.SequenceEqual(NearPairs.ListWithin(values, options)));
    }

    /// <summary>These partners are not sorted, so the sort by key must keep their order, on threads too.</summary>
    [Theory]
    [InlineData(80_000, 8)]
    [InlineData(6000, 150)]
    public void The_partners_in_a_small_or_dense_group_keep_their_order(int length, int groupSize)
    {
        var random = new Random(groupSize);
        (int Key, int X)[] rows =
            [.. Enumerable.Range(0, length).Select(_ => (random.Next(length / groupSize), random.Next()))];
        ILookup<int, int> groups = Enumerable.Range(0, length).ToLookup(i => rows[i].Key);
        IEnumerable<(int, int)> expected =
            from i in Enumerable.Range(0, length)
            from j in groups[rows[i].Key]
            where i < j && FallsInKey(rows[i], rows[j])
            select (i, j);

        Assert.True(expected.SequenceEqual(FallsInKeyPairs.ListWithin(rows, new() { MaxDegreeOfParallelism = 2 })));
    }

    [Fact]
    public void The_call_copies_the_values_and_each_enumeration_starts_again()
    {
        double[] values = [3, 1, 2];
        IEnumerable<(int Left, int Right)> pairs = FallsPairs.ListWithin(values);
        values[0] = 0;

        Assert.Equal([((0, 1), (0, 1)), ((0, 2), (0, 2))], pairs.Zip(pairs));
    }

    [Fact]
    public void Bad_input_is_refused_by_the_call_with_its_side_and_row()
    {
        double[] good = [1, 2];
        double[] bad = [1, 2, double.NaN];

        Assert.Contains("values[2]", Assert.Throws<ArgumentException>(() => FallsPairs.ListWithin(bad)).Message);
        Assert.Contains("right[2]", Assert.Throws<ArgumentException>(() => FallsPairs.ListBetween(good, bad)).Message);
        Assert.Contains("left[2]", Assert.Throws<ArgumentException>(() => FallsPairs.SumForEach(bad, good)).Message);
        Assert.Contains(
            "3 ranges for 2 values",
            Assert.Throws<ArgumentException>("ranges", () => FallsPairs.SumForEach(good, Ranges.Before(3))).Message);
        Assert.Contains(
            "ranges[1]",
            Assert.Throws<ArgumentOutOfRangeException>(() => FallsPairs.SumForEach(good, [0..1, 0..3])).Message);
        Assert.Throws<InsufficientMemoryException>(
            () => FallsPairs.ListWithin(new double[1000], new QueryOptions { MaxMemoryBytes = 20_000 }).Any());
    }

    [Theory]
    [InlineData(4)]
    [InlineData(1000)]
    public void An_overflow_names_its_first_row(int length)
    {
        // Sorted by key, the later of the two rows comes first.
        (int Key, long Size)[] rows = [.. Enumerable.Range(0, length).Select(i => (i == 1 || i == 3 ? -i : i % 2, 1L))];
        rows = [.. rows, .. Enumerable.Range(0, 6).Select(i => (i < 3 ? -1 : -3, long.MaxValue / 2))];

        Assert.Contains("values[1]", Assert.Throws<OverflowException>(() => TotalPairs.SumForEach(rows)).Message);
    }

    [Fact]
    public void Cancellation_stops_an_enumeration_and_progress_ends_at_one()
    {
        double[] falling = [.. Enumerable.Range(0, 3000).Select(i => -(double)i)];
        using var source = new CancellationTokenSource();
        List<double> fractions = [];
        int listed = 0;

        Assert.Throws<OperationCanceledException>(() =>
        {
            foreach ((int, int) _ in FallsPairs.ListWithin(falling, new() { CancellationToken = source.Token }))
            {
                listed++;
                source.Cancel();
            }
        });
        int all = FallsPairs.ListWithin(falling, new() { Progress = new Support.Listener(fractions.Add) }).Count();

        Assert.InRange(listed, 1, 3 * falling.Length);
        Assert.Equal(3000 * 2999 / 2, all);
        Assert.True(fractions.Count > 10);
        Assert.Equal([.. fractions.Order().SkipLast(1), 1], fractions);
    }

    [Piecewise]
    private static bool Falls(double x, double y) => x > y;

    [Piecewise]
    private static bool Near(int x, int y) => Math.Abs(x - y) < 3;

    [Piecewise]
    private static bool Beats((int X, int Y) a, (int X, int Y) b) => a.X > b.X && a.Y > b.Y;

    [Piecewise]
    private static long Total((int Key, long Size) a, (int Key, long Size) b) => a.Key == b.Key ? b.Size : 0;

    [Piecewise]
    private static bool FallsInKey((int Key, int X) a, (int Key, int X) b) => a.Key == b.Key && a.X > b.X;
}
