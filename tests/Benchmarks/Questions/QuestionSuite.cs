using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.Questions;

/// <summary>
/// Questions that people ask of rows, each answered by RangeF, by a careful loop and by DuckDB. Its tables are loaded
/// beforehand, and it returns only a total, which both favour it.
/// </summary>
internal sealed class QuestionSuite : RaceSuite
{
    private const string LoopsOnly = "--no-duckdb";
    private const int Rows = 1_000_000;
    private const long Span = Tables.Spacing * Rows / 10;

    private bool _asksDatabase;

    public override string Name => "questions";

    public override string Summary => $"[{LoopsOnly}] [TEXT...]  Questions on 10⁶ rows against a loop and DuckDB.";

    protected override string[] Yardsticks => ["Loop", "DuckDB"];

    protected override IEnumerable<Race> Races(string[] arguments)
    {
        _asksDatabase = !arguments.Contains(LoopsOnly);
        Race[] races =
        [
            new("rolling: lower values among the last 100", Rolling),
            new("recent: a key's total over a time span", Recent),
            new("ranked: misranked rows of a key", Ranked),
            new("active: intervals that hold each moment", Active),
            new("pareto: rows that beat each in three ways", Pareto),
            new("groups: close pairs within a key", Groups),
            new("minutes: total overlap of intervals", Minutes),
            new("entropy: a box in three columns, 10⁵ rows", Entropy),
            new("clashes: the overlapping pairs, listed in order", Clashes),
        ];
        return Chosen(races, [.. arguments.Except([LoopsOnly])]);
    }

    /// <summary>The best of three runs, or of those that start within five seconds.</summary>
    private static Mark Best(Func<object?> answer)
    {
        object? found = null;
        return new Mark(Timing.Best(() => found = answer(), budget: 5000, mostRuns: 3), found);
    }

    private Entrants Ask(Row[] rows, Func<QueryOptions, long> ours, Func<long>? loop, string? sql)
    {
        Mark? looped = loop is null ? null : Best(() => loop());
        using Database? database = sql is null || !_asksDatabase ? null : new(rows, Tables.Moments(rows.Length));
        Mark? queried = database is null ? null : Best(() => database.Run(sql!));
        return new Entrants(_ => options => ours(options), looped, queried);
    }

    private Entrants Rolling()
    {
        Row[] rows = Tables.Of(Rows);
        double[] x = Array.ConvertAll(rows, row => row.X);
        return Ask(
            rows,
            options => Functions.AbovePairs.SumForEach(x, Ranges.Before(Rows, 100), options).Sum(),
            () => Loops.Rolling(x, 100).Sum(),
            "select count(*) from t a join t b on b.i >= a.i - 100 and b.i < a.i and a.x > b.x");
    }

    private Entrants Recent()
    {
        Row[] rows = Tables.Of(Rows, group: 100);
        return Ask(
            rows,
            options => Functions.RecentPairs(Span).SumForEach(rows, options).Sum(),
            () => Loops.Recent(rows, Span).Sum(),
            $"""
            select sum(s)::bigint from (
                select sum(e - s) over (partition by k order by s range between {Span} preceding and 1 preceding) s
                from t)
            """);
    }

    private Entrants Ranked()
    {
        Row[] rows = Tables.Of(Rows, group: 100);
        return Ask(
            rows,
            options => Functions.MisrankedPairs.SumForEach(rows, options).Sum(),
            () => Loops.InGroups(rows, (a, b) => Functions.Misranked(a, b) || Functions.Misranked(b, a)),
            """
            select sum(c)::bigint from (
                select count(*) c from t a join t b on a.k = b.k and a.x > b.x and a.y < b.y group by a.i)
            """);
    }

    private Entrants Active()
    {
        Row[] rows = Tables.Of(Rows);
        long[] moments = Tables.Moments(Rows);
        return Ask(
            rows,
            options => Functions.InsidePairs.SumForEach(moments, rows, options).Sum(),
            () => Loops.Active(moments, rows).Sum(),
            "select sum(c)::bigint from (select count(*) c from u join t on t.s <= u.t and u.t < t.e group by u.i)");
    }

    /// <summary>Neither yardstick would finish.</summary>
    private Entrants Pareto()
    {
        Row[] rows = Tables.Of(Rows);
        return Ask(rows, options => Functions.BeatenPairs.SumForEach(rows, options).Sum(), loop: null, sql: null);
    }

    private Entrants Groups()
    {
        Row[] rows = Tables.Of(Rows);
        return Ask(
            rows,
            options => Functions.CloseInKeyPairs(0.5).SumWithin(rows, options),
            () => Loops.InGroups(rows, (a, b) => Functions.CloseInKey(a, b, 0.5)),
            """
            select count(*) from t a join t b
            on a.k = b.k and a.i < b.i and abs(a.x - b.x) < 0.5 and abs(a.y - b.y) < 0.5 and abs(a.z - b.z) < 0.5
            """);
    }

    private Entrants Minutes()
    {
        Row[] rows = Tables.Of(Rows, overlaps: 500);
        return Ask(
            rows,
            options => Functions.OverlapPairs.SumWithin(rows, options),
            () => Loops.Sweep(rows, (i, j) => Functions.Overlap(rows[i], rows[j])),
            """
            select (sum(least(a.e, b.e) - greatest(a.s, b.s)) filter (a.i < b.i))::bigint
            from t a join t b on a.s < b.e and b.s < a.e
            """);
    }

    /// <summary>The count behind sample entropy.</summary>
    private Entrants Entropy()
    {
        Row[] rows = Tables.Of(Rows / 10);
        return Ask(
            rows, options => Functions.ClosePairs(0.2).SumWithin(rows, options), () => Loops.Entropy(rows, 0.2), null);
    }

    /// <summary>The yardsticks find the pairs in any order.</summary>
    private Entrants Clashes()
    {
        Row[] rows = Tables.Of(Rows);
        return Ask(
            rows,
            options => Functions.ClashPairs.ListWithin(rows, options).Sum(pair => (long)(pair.Left ^ pair.Right)),
            () => Loops.Sweep(rows, (i, j) => i ^ j),
            "select (sum(xor(a.i, b.i)) filter (a.i < b.i))::bigint from t a join t b on a.s < b.e and b.s < a.e");
    }
}
