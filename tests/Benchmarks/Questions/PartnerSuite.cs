using RangeF.Benchmarks.Harness;
using RangeF.Benchmarks.RangeSums;

namespace RangeF.Benchmarks.Questions;

/// <summary>
/// Looks for cliffs: the pairs of one key that are close in some columns, by <c>Auto</c> and by a
/// <see cref="PartnerLoop"/>. The share is that of a key's pairs that match.
/// </summary>
internal sealed class PartnerSuite : RaceSuite
{
    // With more, the loop does a sample of the rows. That time is scaled up, and its answers are not known.
    private const double MostCandidates = 3e8;

    // A longer list is left out, as merely reading it would take seconds.
    private const double MostListed = 5e7;

    private const int Zipf = -1;

    public override string Name => "partners";

    public override string Summary =>
        "[TEXT...]  Auto against a careful loop, by rows, keys and matches. All take hours; try 'sum+1e5 rows'.";

    protected override string[] Yardsticks => ["Loop"];

    protected override int[] ThreadCounts => [1];

    protected override Clock Clock => prepare => Timing.Best(prepare(0));

    protected override TimeSpan Patience => TimeSpan.FromSeconds(20);

    protected override IEnumerable<Race> Races(string[] arguments)
    {
        // Lets the JIT finish, so that the first rows do not run unoptimised code on either side.
        Race[] small = Chosen(AllRaces(), ["1e3 rows+share 0.03"]);
        Timing.Best(() => Array.ForEach(small, race => race.Prepare().Ours(0)(OnThreads(1))), budget: 3000);
        return Chosen(AllRaces(), arguments);
    }

    private static IEnumerable<Race> AllRaces() =>
        from power in Enumerable.Range(2, 6)
        from keyPower in (int[])[0, 1, 2, 3, 5, 7, Zipf]
        where keyPower < power || keyPower == 7
        from share in (double[])[1e-6, 1e-3, 0.03, 0.5]
        from columns in Enumerable.Range(1, 3)
        from call in (string[])["sum", "each", "list"]
        let rows = (int)Math.Pow(10, power)
        let keyRows = keyPower == Zipf ? rows / 100 : Math.Min((int)Math.Pow(10, keyPower), rows)
        where call != "list" || share * rows * keyRows / 2 <= MostListed
        let keys = keyPower == Zipf ? "Zipf keys" : keyRows == rows ? "one key" : $"keys of 1e{keyPower}"
        select new Race(
            $"{call}, 1e{power} rows, {keys}, share {share:0.######}, {columns} column{(columns > 1 ? "s" : "")}",
            () => Prepare(call, Table(rows, keyPower == Zipf ? null : keyRows), columns, share));

    /// <summary>Uniform numbers, in no order. Without a size for the keys' groups, they follow Zipf's law.</summary>
    private static Row[] Table(int count, int? keyRows)
    {
        var random = new Random(1);
        int[] keys = keyRows is int each ? [.. Enumerable.Range(0, count).Select(i => i / each)] : Inputs.Zipf(count);
        random.Shuffle(keys);
        return Array.ConvertAll(keys, key => new Row(key, 0, 0, Next(), Next(), Next()));

        double Next() => Math.ScaleB(random.NextInt64(1L << PartnerLoop.FractionBits), -PartnerLoop.FractionBits);
    }

    private static Entrants Prepare(string call, Row[] rows, int columns, double share)
    {
        // Two uniform numbers are within r of each other with probability 1 − (1 − r)².
        double radius = 1 - Math.Sqrt(1 - Math.Pow(share, 1.0 / columns));
        PairFunction<Row, long> f = columns == 1 ? Functions.CloseInXPairs(radius)
            : columns == 2 ? Functions.CloseInXYPairs(radius)
            : Functions.CloseInKeyPairs(radius);
        Call ours = call switch
        {
            "sum" => options => f.SumWithin(rows, options),
            "each" => options => f.SumForEach(rows, options),
            _ => options => f.ListWithin(rows, options).Sum(pair => (long)(pair.Left ^ pair.Right)),
        };
        return new Entrants(_ => ours, Loop(call, rows, columns, radius));
    }

    private static Mark Loop(string call, Row[] rows, int columns, double radius)
    {
        PartnerLoop? loop = null;
        double budget = Math.Min(rows.Length / 1000.0 + 1, 50);
        double sorting = Timing.Best(() => loop = new PartnerLoop(rows, columns, radius), budget);
        bool isWhole = loop!.Candidates <= MostCandidates || (columns == 1 && call != "list");
        int step = isWhole ? 1 : (int)Math.Min(10 * loop.Candidates / MostCandidates, rows.Length / 10);
        object? answers = null;
        double scanning = Timing.Best(() => answers = Scan(step), budget);
        return isWhole ? new Mark(sorting + scanning, answers) : new Mark(sorting + step * scanning, Note: "sampled");

        object Scan(int every) =>
            call == "sum" ? loop.Count(every) : call == "each" ? loop.CountForEach(every) : loop.List(every);
    }
}
