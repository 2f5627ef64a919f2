using System.Text.Json;

namespace RangeF.Cli.Tests;

public class AucTests : ToolTest
{
    private const string Command = "auc - --score score --label hit";
    private const string Small = "score,hit\n0.1,0\n0.4,0\n0.35,1\n0.8,1\n0.4,1\n0.2,0";

    private static readonly Row[] Table = MakeTable();

    [Fact]
    public void The_verdict_gives_the_area_its_interval_and_a_test() => Assert.Equal(
        new(0, """
            score is not significantly higher or lower where hit = 1: AUC = 0.8333 (p = 0.27).
            3 positives and 3 negatives. DeLong's 95% interval is 0.4561 to 1.0000.

            """, ""),
        Pipe(Small, Command));

    [Fact]
    public void The_variance_is_DeLongs()
    {
        // The positives beat 2/3, 1 and 5/6 of the negatives, and the negatives lose to 1, 1/2 and 1 of the positives.
        Assert.Equal((1 / 36.0 / 3) + (1 / 12.0 / 3), Pipe(Small, $"{Command} --json").Number("variance"), 1e-15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Groups_and_their_windows_match_a_count_of_pairs(bool isWeighted)
    {
        string options = $"--by site --window 12 --time none --json {(isWeighted ? "--weight weight" : "")}";

        JsonElement[] series = Pipe(Csv(Table), $"{Command} {options}").Rows("series");

        Assert.Equal(3, series.Length);
        Assert.Equal(series.Select(each => each.Number("auc")).Order(), series.Select(each => each.Number("auc")));
        foreach (JsonElement group in series)
        {
            Row[] rows = Array.FindAll(Table, row => row.Site == group.Text("name"));
            Assert.Equal(Area(rows, isWeighted), group.Number("auc"), 1e-12);
            Assert.Equal(rows.Count(row => row.Hit), group.Number("positives"));
            Assert.Equal(!isWeighted, group.TryGetProperty("variance", out _));
            Assert.Equal(rows.Length - 11, group.Rows("windows").Length);
            foreach (JsonElement window in group.Rows("windows"))
            {
                bool isUndefined = window.GetProperty("auc").ValueKind == JsonValueKind.Null;
                Row[] part = rows[(int)window.Number("start")..(int)window.Number("end")];
                Assert.Equal(Area(part, isWeighted), isUndefined ? double.NaN : window.Number("auc"), 1e-12);
            }
        }
    }

    [Theory]
    [InlineData("TRUE", "False", "", "")]
    [InlineData("Yes", "no", "", "")]
    [InlineData("1.0", "-1", "", "")]
    [InlineData("yes", "never", "", "\"yes\" is the positive class, against \"never\". Give --positive")]
    [InlineData("2", "1", "--positive 2", "")]
    [InlineData("poor", "good", "--positive Poor", "")]
    public void Labels_mean_what_people_mean(string positive, string negative, string options, string notice)
    {
        Outcome outcome = Pipe(
            $"score,hit\n3.5,{positive}\n1.5,{negative}\n2.5,{positive}\n3,{negative}", $"{Command} --json {options}");

        Assert.Equal(0.75, outcome.Number("auc"));
        Assert.Contains(notice, outcome.Error);
        Assert.Equal(notice == "", outcome.Error == "");
    }

    [Fact]
    public void Incomplete_rows_are_skipped_aloud()
    {
        Outcome outcome = Pipe($"{Small}\nNA,1\n0.9,", $"{Command} --json");

        Assert.Equal((6, 2), (outcome.Number("n"), outcome.Number("missing")));
        Assert.Contains("skipped 2 rows", outcome.Error);
    }

    [Fact]
    public void Several_scores_are_compared_with_the_worst_first()
    {
        const string Scores = "good,bad,hit\n2.5,7,0\n1,9,0\n4,8,1\n3,5,1";

        JsonElement[] series = Pipe(Scores, "auc - --label hit --all-columns --json").Rows("series");

        Assert.Equal([("bad", 0.25), ("good", 1)], series.Select(each => (each.Text("name"), each.Number("auc"))));
    }

    [Fact]
    public void Columns_that_are_partly_text_are_left_out_with_one_notice()
    {
        const string Scores = "ticket,x,cabin,hit\n7,2.5,1,0\nA5,1,2b,0\n8,4,3c,1\n9,3,4,1";

        Outcome outcome = Pipe(Scores, "auc - --label hit --all-columns --json");

        Assert.Equal("x", Assert.Single(outcome.Rows("series")).Text("name"));
        Assert.Contains("1 (ticket), 3 (cabin), for text", Assert.Single(outcome.Error.TrimEnd().Split('\n')));
        Pipe(Scores, "auc - --label hit --score ticket").AssertRefused("\"A5\" is not a number");
    }

    [Fact]
    public void A_group_with_one_class_is_reported() => Assert.Contains(
        "b: an AUC needs both classes, but there is no negative.",
        Pipe("site,score,hit\na,1,0\na,2,1\nb,3,1", $"{Command} --by site").Output);

    [Theory]
    [InlineData("score,hit\n1,cat\n2,dog", "", "holds \"cat\", \"dog\". Say which")]
    [InlineData("score,hit\n1,0\n2,1\n3,2", "", "--positive")]
    [InlineData("score,hit\n1,cat\n2,dog", "--positive cow", "no label is \"cow\"")]
    [InlineData("score,hit\n1,0\n2,0", "", "there is no positive")]
    [InlineData("score,hit,w\n1,0,1\n2,1,-1", "--weight w", "line 3, column 3 (w): the weight -1 is negative")]
    [InlineData("score,hit,w\n1,0,1\n2,1,Inf", "--weight w", "the weight Inf is not finite")]
    [InlineData("score,hit,w\n1,0,1\n2,1,0", "--weight w", "no positive with a weight above 0")]
    [InlineData("score,hit\n1,0\n2,1", "--window 3", "--window 3 needs at least 3 rows")]
    public void Bad_input_gets_one_message(string text, string options, string cause) =>
        Pipe(text, $"{Command} {options}").AssertRefused(cause);

    private static Row[] MakeTable()
    {
        var data = new MadeUp(9);
        Row Make(int i)
        {
            bool hit = data.Uniform() < 0.2;
            double score = Math.Round(data.Gauss() + (hit ? i % 3 : 0), 1);
            return new($"site{i % 3}", score, hit, Math.Round(data.Uniform() + 0.1, 2));
        }

        return [.. Enumerable.Range(0, 150).Select(Make)];
    }

    private static string Csv(Row[] rows) =>
        "site,score,hit,weight\n"
        + string.Join('\n', rows.Select(row => $"{row.Site},{row.Score},{row.Hit},{row.Weight}"));

    private static double Area(Row[] rows, bool isWeighted)
    {
        var pairs =
            from a in rows
            from b in rows
            where a.Hit && !b.Hit
            select (Weight: isWeighted ? a.Weight * b.Weight : 1, Win: (Math.Sign(a.Score - b.Score) + 1) / 2.0);
        return pairs.Sum(pair => pair.Weight * pair.Win) / pairs.Sum(pair => pair.Weight);
    }

    private sealed record Row(string Site, double Score, bool Hit, double Weight);
}
