using System.Text.Json;
using RangeF.Package.Tests.Support;

namespace RangeF.Package.Tests;

// RangeF.Statistics and the rangef tool, on the Nile series.
public partial class PackageTests
{
    private static readonly string Nile = Feed.InRepository("data", "nile.csv");

    [Fact]
    public void The_statistics_package_installs_and_finds_the_trend()
    {
        feed.Pack("Statistics", "RangeF.Statistics");
        _user.WriteProject("App", Program("Trend.cs"), _user.Package("RangeF.Statistics"));

        Assert.Equal("S -1387, p 3.66e-5, split 28", _user.Dotnet("run", "--project", "App", "--", Nile).Succeeds());
    }

    [Fact]
    public void The_tool_installs_and_finds_the_trend_and_the_change()
    {
        feed.Pack("Cli", "RangeF.Cli");
        _user.Dotnet("tool", "install", "RangeF.Cli", "--version", feed.Version, "--tool-path", "tools").Succeeds();
        string tool = Path.Combine("tools", "rangef");

        using var trend = JsonDocument.Parse(_user.Run(tool, "trend", Nile, "--json", "--plot", "nile.svg").Succeeds());
        using var changes = JsonDocument.Parse(_user.Run(tool, "changes", Nile, "--method", "pettitt", "--json").Succeeds());

        Assert.Equal(-1387, trend.RootElement.GetProperty("s").GetInt64());
        Assert.Equal(28, changes.RootElement.GetProperty("changes")[0].GetProperty("index").GetInt32());
        Assert.Contains("<svg", File.ReadAllText(_user.PathOf("nile.svg")));
        Assert.Equal(2, _user.Run(tool, "trend", "absent.csv").ExitCode);
    }
}
