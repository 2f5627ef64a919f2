using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using RangeF.Cli.Plots;

namespace RangeF.Cli.Tests;

public class PlotTests : ToolTest
{
    private string Plot => Path.Combine(Folder, "plot.svg");

    [Theory]
    [InlineData("trend -", "Sen's slope -2.6 per year; Mann-Kendall p = 3.7e-5")]
    [InlineData("trend - --window 30", "z in windows of 30")]
    [InlineData("trend - --all-ranges", "Kendall's tau")]
    [InlineData("changes -", "1899")]
    [InlineData("changes -", "-25.4%")]
    [InlineData("correlate - --column year --column volume", "-0.28")]
    [InlineData("correlate - --column year --column volume --window 30", "year and volume over time")]
    public void A_plot_says_what_was_found(string command, string text)
    {
        Assert.Contains(text, Texts(Draw(File.ReadAllText(Nile), command)));
        Assert.Equal([Plot], Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData(0.004)]
    [InlineData(1)]
    [InlineData(60)]
    [InlineData(3600)]
    [InlineData(86_400)]
    [InlineData(86_400 * 9)]
    [InlineData(86_400 * 30)]
    [InlineData(86_400 * 4000)]
    public void Dates_on_the_axis_differ_and_have_room(double secondsApart)
    {
        foreach (int count in (int[])[2, 10, 37])
        {
            string Row(int i) =>
                $"{new DateTime(2024, 1, 1).AddSeconds(i * secondsApart):yyyy-MM-ddTHH:mm:ss.fff},{i % 3}";

            XElement svg = Draw($"when,x\n{string.Join('\n', Enumerable.Range(0, count).Select(Row))}", "trend -");

            Box[] dates = [.. Boxes(svg).Where(box => Regex.IsMatch(box.Text, @"^(\d{4}|\d\d:)[-\d:. ]*$"))];
            Assert.InRange(dates.Length, 2, 11);
            Assert.Distinct(dates.Select(box => box.Text));
            AssertApart(dates);
        }
    }

    [Fact]
    public void The_labels_of_close_changes_do_not_cover_each_other()
    {
        string steps = string.Join(
            '\n', Enumerable.Range(0, 300).Select(i => $"commit{i},{10 + (Math.Min(i, 90) / 10)}"));

        Box[] labels = [.. Boxes(Draw($"commit,ms\n{steps}", "changes - --method gate"))];

        Assert.InRange(labels.Count(box => box.Text.EndsWith('%')), 3, 9);
        AssertApart(labels);
    }

    [Fact]
    public void Many_series_get_a_panel_each_with_the_worst_first()
    {
        var data = new MadeUp(11);
        double[][] all =
            [.. Enumerable.Range(0, 8).Select(i => MadeUp.Scaled(data.Timings(30), ^3.., i == 7 ? 1.3 : 1))];

        XElement svg = Draw(MadeUp.History(all), "changes - --by benchmark --last 10");

        string[] titles = [.. Texts(svg).Where(text => text.StartsWith("bench", StringComparison.Ordinal))];
        Assert.Equal((6, "bench7 has 1 change from c0x to c29x"), (titles.Length, titles[0]));
        Assert.Distinct(svg.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Fact]
    public void The_area_below_the_ROC_curve_is_the_AUC()
    {
        const string Scores = "score,hit,w\n1,0,2\n2,1,1\n2,0,1\n3,1,3\n4,0,1";

        XElement svg = Draw(Scores, "auc - --score score --label hit --weight w");

        string line = svg.Descendants().Attributes("points").MaxBy(points => points.Value.Length)!.Value;
        double[][] points =
            [.. line.Trim().Split(' ').Select(point => Array.ConvertAll(point.Split(','), double.Parse))];
        double area = points.Zip(points[1..], (a, b) => (b[0] - a[0]) * (points[0][1] - ((a[1] + b[1]) / 2))).Sum();
        double whole = (points[^1][0] - points[0][0]) * (points[0][1] - points[^1][1]);
        Assert.Equal(11.5 / 16, area / whole, 1e-4);
        Assert.Contains("score: AUC 0.7188", Texts(svg));
    }

    [Fact]
    public void The_ROC_curves_of_several_scores_share_a_plot_with_the_best_first()
    {
        XElement svg = Draw("bad,good,hit\n7,2.5,0\n9,1,0\n8,4,1\n5,3,1", "auc - --label hit --all-columns");

        Assert.Single(Texts(svg), "false positive rate");
        Assert.Equal(
            ["good: AUC 1", "bad: AUC 0.25"],
            Texts(svg).Where(text => text.Contains(": AUC")).Select(text => text.Trim()));
    }

    [Fact]
    public void The_heat_map_has_the_colour_of_each_ranges_direction()
    {
        // Up for 20 values and then down: the ranges that rise most start further left than those that fall most.
        XElement svg = Draw(
            string.Join('\n', Enumerable.Range(0, 40).Select(i => Math.Min(i, 39 - i))), "trend - --all-ranges");

        double Left(string colour) => svg.Descendants()
            .Where(shape => $"{shape.Attribute("style")}".Contains(colour, StringComparison.Ordinal))
            .Min(shape => (double)shape.Attribute("x")!);
        Assert.True(Left("rgb(103,0,31)") < Left("rgb(5,48,97)"));
    }

    [Fact]
    public void A_long_series_makes_a_small_file_that_keeps_its_spike()
    {
        XElement svg = Draw(
            string.Join('\n', Enumerable.Range(0, 30_000).Select(i => i == 12_345 ? 100 : i % 2)),
            "changes - --method pettitt");

        Assert.InRange(new FileInfo(Plot).Length, 0, 100_000);
        string line = svg.Descendants().Select(shape => shape.Attribute("points")?.Value ?? "")
            .MaxBy(points => points.Length)!;
        Assert.Equal(
            3, line.Split(' ', StringSplitOptions.RemoveEmptyEntries).DistinctBy(point => point.Split(',')[1]).Count());
    }

    [Theory]
    [InlineData("5\n5\n5")]
    [InlineData("0\n0")]
    [InlineData("date,x\n2024-01-01,1\n2024-01-01,2")]
    [InlineData("date,x\n0001-01-01,1\n9999-12-31,2")]
    [InlineData("date,x\n2024-01-01T00:00:00.001,1e-30\n2024-01-01T00:00:00.002,2e-30")]
    [InlineData("commit,x\nab,1e100\ncd,-1e100")]
    public void Odd_series_are_drawn(string text) => Assert.All(
        ["trend -", "trend - --window 2", "trend - --all-ranges", "changes - --method pettitt"],
        command => Assert.DoesNotMatch("NaN|[Ee]xception", $"{Draw(text, command)}"));

    [Fact]
    public void A_failure_leaves_an_earlier_plot_as_it_was()
    {
        Save("plot.svg", "earlier");

        Pipe("1e200\n-1e200", "trend - --plot", Plot).AssertRefused("cannot be drawn");

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public void Text_from_the_file_stays_text()
    {
        XElement svg = Draw("n,<b>&x_{1}\u0001\n1,5\n2,3\n3,9", "trend -");

        Assert.Contains(
            "<b>&x_{1}\uFFFD", Texts(svg).Select(text => text.Replace("\u2060", "", StringComparison.Ordinal)));
    }

    private static IEnumerable<string> Texts(XElement svg) =>
        svg.Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value);

    private static IEnumerable<Box> Boxes(XElement svg) =>
        from text in svg.Descendants()
        where text.Name.LocalName == "text"
        let place = Regex.Match($"{text.Attribute("transform")}", @"translate\((.*?),(.*?)\)").Groups
        let width = Measurer.WidthOf(text.Value)
        let shift = text.Attribute("text-anchor")?.Value switch { "middle" => width / 2, "end" => width, _ => 0 }
        select new Box(
            text.Value, XmlConvert.ToDouble(place[1].Value) - shift, XmlConvert.ToDouble(place[2].Value), width);

    private static void AssertApart(Box[] boxes) => Assert.Empty(
        from a in boxes
        from b in boxes
        where a != b && Math.Abs(a.Y - b.Y) < 12 && a.Left <= b.Left && b.Left < a.Left + a.Width
        select (a, b));

    private XElement Draw(string text, string command)
    {
        Outcome outcome = Pipe(text, $"{command} --plot", Plot);
        Assert.True(outcome.Code == 0, outcome.Error);
        return XElement.Load(Plot);
    }

    private sealed record Box(string Text, double Left, double Y, double Width);
}
