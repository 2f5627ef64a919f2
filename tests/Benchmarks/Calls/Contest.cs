namespace RangeF.Benchmarks.Calls;

/// <summary>One call, with its ranges made, that returns an array of sums.</summary>
internal delegate Array Call(QueryOptions options);

/// <summary>A call on <see cref="Table"/> against rows.cpp.</summary>
/// <param name="Name">The row's name.</param>
/// <param name="Target">The ratio aimed at on one thread.</param>
/// <param name="Yardstick">The time to beat, and the answers for the whole table.</param>
/// <param name="Prepare">The call on so many of the table's first rows.</param>
internal sealed record Contest(string Name, double? Target, Func<Yardstick> Yardstick, Func<int, Call> Prepare)
{
    private const int Whole = Table.Length;

    /// <summary>How many times faster two threads should be than the target of one.</summary>
    public double? TwoThreadGain { get; init; }

    public static IEnumerable<Contest> All() =>
    [
        .. Widths("x > y", "inversions", Within(Functions.InversionPairs, Table.Values), 0.5, 1.5, 2, 2),
        .. Widths("|x − y|", "distance", Within(Functions.DistancePairs, Table.Values), 0.25, 0.5, 0.8, 0.8),
        .. Widths("Huber", "huber", Within(Functions.HuberPairs, Table.Values), 0.1, 0.2, 0.5, 0.5),
        .. Widths("Kendall", "kendall", Within(Functions.KendallPairs, Table.Rows), null, 1, 1, 1.5),
        .. Widths("AUC", "auc", InBothOrders(Functions.WinsPairs), null, 1.5, 1, 0.7),
        .. Widths("concordance", "concordance", InBothOrders(Functions.ConcordantPairs), null, null, null, 1.5),
        EachRowAgainstAll(),
        .. OtherShapes("x > y", "inversions", Functions.InversionPairs, (x, y) => x > y ? 1 : 0),
        .. OtherShapes("|x − y|", "distance", Functions.DistancePairs, Functions.Distance),
    ];

    private static Func<int, Range[], Call> Within<T, TSum>(PairFunction<T, TSum> function, T[] items)
        where TSum : struct =>
        (length, ranges) => options => function.SumWithin(items.AsSpan(0, length), ranges, options);

    /// <summary>Each range against itself.</summary>
    private static Func<int, Range[], Call> InBothOrders(PairFunction<Row, long> function) => (length, ranges) =>
    {
        (Range, Range)[] pairs = Doubled(ranges);
        return options => function.SumBetween(Table.Rows.AsSpan(0, length), pairs, options);
    };

    /// <summary>
    /// The targets are for windows of 30, 250 and 5,000, and the whole table. Those without one are left out.
    /// </summary>
    private static IEnumerable<Contest> Widths(
        string name, string job, Func<int, Range[], Call> call, params double?[] targets)
    {
        foreach ((int width, double? target) in ((int[])[30, 250, 5000, Whole]).Zip(targets))
        {
            if (target is not null)
            {
                yield return new Contest(
                    width == Whole ? $"{name}, whole" : $"{name}, windows of {width:N0}",
                    target,
                    () => RowsBaseline.Run(job, width),
                    length => call(length, Ranges.Windows(length, Math.Min(width, length))))
                {
                    TwoThreadGain = width == Whole ? null : 1.6,
                };
            }
        }
    }

    /// <summary>The yardstick has none of these shapes, so its time is that of all windows of the same width.</summary>
    private static IEnumerable<Contest> OtherShapes<TSum>(
        string name, string job, PairFunction<double, TSum> function, Func<double, double, double> plain)
        where TSum : struct
    {
        Func<int, Range[], Call> within = Within(function, Table.Values);
        yield return new Contest(
            $"{name}, windows of 250, step 10",
            Target: null,
            () => Every(10, RowsBaseline.Run(job, 250)),
            length => within(length, Ranges.Windows(length, 250, step: 10)));
        yield return new Contest(
            $"{name}, groups of 30",
            Target: null,
            () => Every(30, RowsBaseline.Run(job, 30)),
            length => within(length, Ranges.Windows(length, 30, step: 30)));
        yield return new Contest(
            $"{name}, trailing, about 250",
            Target: null,
            () => RowsBaseline.Run(job, 250) with { Answers = Sample(Doubled(Trailing(Whole)), plain) },
            length => within(length, Trailing(length)));
        yield return new Contest(
            $"{name}, adjacent pairs of 250",
            Target: null,
            () => RowsBaseline.Run(job, 250) with { Answers = Sample(Adjacent(Whole), plain) },
            length =>
            {
                (Range, Range)[] pairs = Adjacent(length);
                return options => function.SumBetween(Table.Values.AsSpan(0, length), pairs, options);
            });
    }

    /// <summary>The yardstick's time is that of the whole table's one sum. A sample of the rows is checked.</summary>
    private static Contest EachRowAgainstAll() => new(
        "Kendall, each row against all",
        Target: null,
        () => RowsBaseline.Run("kendall", Whole) with
        {
            Answers = [.. Table.Rows.Select((row, i) => i % 99_991 == 0 ? PlainKendall(row) : double.NaN)],
        },
        length =>
        {
            (Range, Range)[] pairs = [.. Enumerable.Range(0, length).Select(i => (i..(i + 1), 0..length))];
            return options => Functions.KendallPairs.SumBetween(Table.Rows.AsSpan(0, length), pairs, options);
        });

    private static double PlainKendall(Row row) => Table.Rows.Sum(other => Functions.Kendall(row, other));

    private static Yardstick Every(int step, Yardstick all) =>
        all with { Answers = [.. all.Answers.Where((_, window) => window % step == 0)] };

    /// <summary>The items arrive at random, one in each unit of time on average.</summary>
    private static Range[] Trailing(int length)
    {
        var random = new Random(7);
        double[] times = new double[length];
        for (int i = 1; i < length; i++)
            times[i] = times[i - 1] - Math.Log(1 - random.NextDouble());

        return Ranges.Trailing<double>(times.AsSpan(), 250.0);
    }

    private static (Range, Range)[] Doubled(Range[] ranges) => Array.ConvertAll(ranges, range => (range, range));

    private static (Range, Range)[] Adjacent(int length) =>
        [.. Enumerable.Range(250, length - 499).Select(middle => ((middle - 250)..middle, middle..(middle + 250)))];

    /// <summary>The sums over the pairs i &lt; j of some of the queries, by a plain loop. The others are NaN.</summary>
    private static double[] Sample(
        IEnumerable<(Range Left, Range Right)> queries, Func<double, double, double> plain) =>
    [
        .. queries.Select((query, index) => index % 4999 == 0 ? PlainSum(query.Left, query.Right, plain) : double.NaN),
    ];

    private static double PlainSum(Range left, Range right, Func<double, double, double> plain)
    {
        double sum = 0;
        for (int i = left.Start.Value; i < left.End.Value; i++)
        {
            for (int j = Math.Max(i + 1, right.Start.Value); j < right.End.Value; j++)
                sum += plain(Table.Values[i], Table.Values[j]);
        }

        return sum;
    }
}
