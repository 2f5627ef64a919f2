using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.Questions;

/// <summary>
/// What the order i &lt; j costs: <c>SumWithin</c> against <c>SumBetween</c> of the table with itself, which takes all
/// ordered pairs.
/// </summary>
internal sealed class OrderSuite : RaceSuite
{
    public override string Name => "within";

    public override string Summary => "[TEXT...]  SumWithin against SumBetween of a table with itself.";

    protected override string[] Yardsticks => ["SumBetween"];

    protected override int[] ThreadCounts => [1];

    protected override Clock Clock => prepare => Best(prepare(0));

    protected override TimeSpan Patience => TimeSpan.FromSeconds(30);

    protected override IEnumerable<Race> Races(string[] arguments) =>
        Chosen(Enumerable.Range(4, 3).SelectMany(AllRaces), arguments);

    private static double Best(Action call) => Timing.Best(call, budget: 1000, mostRuns: 10);

    private static IEnumerable<Race> AllRaces(int power) =>
    [
        Of("Kendall's S", power, Functions.KendallPairs, (_, _) => 0),
        Of("overlapping intervals", power, Functions.ClashPairs, (a, b) => Functions.Clash(a, b) ? 1 : 0),
        Of("total overlap", power, Functions.OverlapPairs, Functions.Overlap),
        Of("close in a key", power, Functions.CloseInKeyPairs(0.5), (_, _) => 1),
        Of("a box in three columns", power, Functions.ClosePairs(0.2), (_, _) => 1),
        Of("beaten in three ways", power, Functions.BeatenPairs, symmetric: null),
        Of("a weight under three comparisons", power, Functions.LeadPairs, symmetric: null),
    ];

    /// <summary>A symmetric function's one sum follows from the other, and its value on each row with itself.</summary>
    private static Race Of(string name, int power, PairFunction<Row, long> f, Func<Row, Row, long>? symmetric) =>
        new($"{name}, {(symmetric is null ? "one-sided" : "symmetric")}, 1e{power} rows", () =>
        {
            Row[] rows = Tables.Of((int)Math.Pow(10, power));
            long between = 0;
            double time = Best(() => between = f.SumBetween(rows, rows, OnThreads(1)));
            long? within = symmetric is null ? null : (between - rows.Sum(row => symmetric(row, row))) / 2;
            return new Entrants(_ => options => f.SumWithin(rows, options), new Mark(time, within));
        });
}
