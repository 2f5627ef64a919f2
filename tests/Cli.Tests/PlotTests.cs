using System.Xml.Linq;

namespace RangeF.Cli.Tests;

public class PlotTests : ToolTest
{
    private string Plot => Path.Combine(Folder, "plot.svg");

    [Theory]
    [InlineData("trend -", "Sen's slope -2.6 per year; Mann-Kendall p = 3.7e-5")]
    [InlineData("trend - --window 30", "z in windows of 30")]
    [InlineData("trend - --all-ranges", "Kendall's tau")]
    [InlineData("changes -", "1899")]
    public void A_plot_says_what_was_found(string command, string text)
    {
        Assert.Contains(text, Texts(Draw(File.ReadAllText(Nile), command)));
        Assert.Equal([Plot], Directory.GetFiles(Folder));
    }

    [Fact]
    public void The_heat_map_has_the_colour_of_each_ranges_direction()
    {
        // Up for 20 values and then down for 20: the ranges that rise most start further left than those that fall most.
        XElement svg = Draw(string.Join('\n', Enumerable.Range(0, 40).Select(i => Math.Min(i, 39 - i))), "trend - --all-ranges");

        double Left(string colour) => svg.Descendants().Where(shape => $"{shape.Attribute("style")}".Contains(colour, StringComparison.Ordinal))
            .Min(shape => (double)shape.Attribute("x")!);
        Assert.True(Left("rgb(103,0,31)") < Left("rgb(5,48,97)"));
    }

    [Fact]
    public void A_long_series_makes_a_small_file_that_keeps_its_spike()
    {
        XElement svg = Draw(string.Join('\n', Enumerable.Range(0, 30_000).Select(i => i == 12_345 ? 100 : i % 2)), "changes - --method pettitt");

        Assert.InRange(new FileInfo(Plot).Length, 0, 100_000);
        string line = svg.Descendants().Select(shape => shape.Attribute("points")?.Value ?? "").MaxBy(points => points.Length)!;
        Assert.Equal(3, line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(point => point.Split(',')[1]).Distinct().Count());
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

        Assert.Contains("<b>&x_{1}\uFFFD", Texts(svg).Select(text => text.Replace("\u2060", "", StringComparison.Ordinal)));
    }

    private static IEnumerable<string> Texts(XElement svg) =>
        svg.Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value);

    private XElement Draw(string text, string command)
    {
        Outcome outcome = Pipe(text, $"{command} --plot", Plot);
        Assert.True(outcome.Code == 0, outcome.Error);
        return XElement.Load(Plot);
    }
}
