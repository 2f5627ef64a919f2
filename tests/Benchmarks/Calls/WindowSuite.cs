using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.Calls;

/// <summary>Windows and whole tables against rows.cpp. The ranges are made before the clock starts.</summary>
internal sealed class WindowSuite : RaceSuite
{
    private const int Whole = Table.Length;

    private static readonly CppProgram Program = new(
        "rows.cpp",
        [
            .. System.Runtime.Intrinsics.X86.X86Base.IsSupported ? ["-mprefer-vector-width=512"] : (string[])[],
            "-fassociative-math",
            "-fno-signed-zeros",
            "-fno-trapping-math",
        ]);

    /// <summary>A call on so many of the table's first rows.</summary>
    private delegate Call OnRanges(int length, Range[] ranges);

    public override string Name => "windows";

    public override string Summary => "[TEXT...]  Windows and whole tables against rows.cpp.";

    protected override IEnumerable<Race> Races(string[] arguments) => Chosen(AllRaces(), arguments);

    private static IEnumerable<Race> AllRaces() =>
    [
        .. Widths("x > y", "inversions", Within(Functions.InversionPairs, Table.Values), 30, 250, 5000, Whole),
        .. Widths("|x − y|", "distance", Within(Functions.DistancePairs, Table.Values), 30, 250, 5000, Whole),
        .. Widths("Huber", "huber", Within(Functions.HuberPairs, Table.Values), 30, 250, 5000, Whole),
        .. Widths("Kendall", "kendall", Within(Functions.KendallPairs, Table.Rows), 250, 5000, Whole),
        .. Widths("AUC", "auc", InBothOrders(Functions.WinsPairs), 250, 5000, Whole),
        .. Widths("concordance", "concordance", InBothOrders(Functions.ConcordantPairs), Whole),
        Of("Kendall, each row against all", EachRowAgainstAll, () => Yardstick("kendall", Whole) with
        {
            Answers = Sample(Table.Rows, 99_991, row => Table.Rows.Sum(other => Functions.Kendall(row, other))),
        }),
        .. OtherShapes("x > y", "inversions", Functions.InversionPairs, (x, y) => x > y ? 1 : 0),
        .. OtherShapes("|x − y|", "distance", Functions.DistancePairs, Functions.Distance),
    ];

    private static Race Of(string name, Func<int, Call> onLength, Func<Mark> yardstick) =>
        new(name, () => new Entrants(change => onLength(Whole - change), yardstick()));

    /// <summary>One answer for each window of that width.</summary>
    private static Mark Yardstick(string job, int width) => Program.Run<double>(
        job, Table.Rows.Select(row => $"{row.A:R} {row.B:R} {(row.Label ? 1 : 0)}").Prepend($"{Whole} {width}"));

    private static OnRanges Within<T, TSum>(PairFunction<T, TSum> function, T[] items) =>
        (length, ranges) => options => function.SumWithin(items.AsSpan(0, length), ranges, options);

    private static Call Between<T, TSum>(
        PairFunction<T, TSum> function, T[] items, int length, (Range, Range)[] pairs) =>
        options => function.SumBetween(items.AsSpan(0, length), pairs, options);

    /// <summary>Each range against itself.</summary>
    private static OnRanges InBothOrders(PairFunction<Row, long> function) =>
        (length, ranges) => Between(function, Table.Rows, length, Doubled(ranges));

    private static Call EachRowAgainstAll(int length) => Between(
        Functions.KendallPairs,
        Table.Rows,
        length,
        [.. Enumerable.Range(0, length).Select(i => (i..(i + 1), ..length))]);

    private static IEnumerable<Race> Widths(string name, string job, OnRanges call, params int[] widths) =>
        widths.Select(width => Of(
            width == Whole ? $"{name}, whole" : $"{name}, windows of {width:N0}",
            length => call(length, Ranges.Windows(length, Math.Min(width, length))),
            () => Yardstick(job, width)));

    /// <summary>The yardstick has none of these shapes, so its time is that of all windows of the same width.</summary>
    private static IEnumerable<Race> OtherShapes<TSum>(
        string name, string job, PairFunction<double, TSum> function, Func<double, double, double> plain)
    {
        const int SampleStep = 4999;
        OnRanges within = Within(function, Table.Values);
        yield return Stepping("windows of 250, step 10", 250, 10);
        yield return Stepping("groups of 30", 30, 30);
        yield return Of(
            $"{name}, trailing, about 250",
            length => within(length, Trailing(length)),
            () => Yardstick(job, 250) with { Answers = Sample(Doubled(Trailing(Whole)), SampleStep, PlainSum) });
        yield return Of(
            $"{name}, adjacent pairs of 250",
            length => Between(function, Table.Values, length, Adjacent(length)),
            () => Yardstick(job, 250) with { Answers = Sample(Adjacent(Whole), SampleStep, PlainSum) });

        Race Stepping(string shape, int width, int step) => Of(
            $"{name}, {shape}",
            length => within(length, Ranges.Windows(length, width, step)),
            () => Every(step, Yardstick(job, width)));

        double PlainSum((Range Left, Range Right) query)
        {
            double sum = 0;
            for (int i = query.Left.Start.Value; i < query.Left.End.Value; i++)
            {
                for (int j = Math.Max(i + 1, query.Right.Start.Value); j < query.Right.End.Value; j++)
                    sum += plain(Table.Values[i], Table.Values[j]);
            }

            return sum;
        }
    }

    private static Mark Every(int step, Mark all) =>
        all with { Answers = ((double[])all.Answers!).Where((_, window) => window % step == 0).ToArray() };

    /// <summary>The answers to some of the queries. The others are NaN.</summary>
    private static double[] Sample<TQuery>(TQuery[] queries, int step, Func<TQuery, double> answer) =>
        [.. queries.Select((query, index) => index % step == 0 ? answer(query) : double.NaN)];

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
}
