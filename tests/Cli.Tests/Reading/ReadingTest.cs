using System.CommandLine;
using System.Text;
using RangeF.Cli.Input;
using RangeF.Cli.Messages;

namespace RangeF.Cli.Tests.Reading;

/// <summary>What was read, and the notices about it on one line each.</summary>
internal sealed record Read<T>(T Result, string Notices);

/// <summary>Calls the readers as a command does, so that a test can see each value that they give.</summary>
public abstract class ReadingTest : ToolTest
{
    private const long MaxMemoryBytes = 1L << 30;

    protected static string Case(string name) => Path.Combine(AppContext.BaseDirectory, "Reading", "Cases", name);

    private protected static Read<SeriesSet> ReadAll(string text, string options = "") =>
        With(InputFile.ReadSeries, Source.StandardInput, Encoding.UTF8.GetBytes(text), Split(options));

    private protected static Read<SeriesSet> ReadPath(string path, string options = "") =>
        With(InputFile.ReadSeries, path, [], Split(options));

    private protected static Read<Series> ReadOne(string text, string options = "")
    {
        var (set, notices) = ReadAll(text, options);
        Assert.False(set.IsMany);
        return new(Assert.Single(set.Series), notices);
    }

    private protected static Read<T> With<T>(Func<Source, T> read, string path, byte[] input, string[] options)
    {
        var reading = new ReadingOptions();
        var command = new Command("read");
        Option[] all = [.. reading.OfText, .. reading.OfTable, .. reading.OfMany, .. reading.OfEdges];
        foreach (Option option in all)
            command.Add(option);
        ParseResult parsed = command.Parse(options);
        Assert.Empty(parsed.Errors);

        List<string> notices = [];
        using var stream = new MemoryStream(input);
        T result = read(new(path, reading.Settings(parsed, stream, MaxMemoryBytes), notices.Add));
        return new(result, string.Join('\n', notices));
    }

    /// <summary>Each series as "name: values".</summary>
    private protected static string[] Describe(SeriesSet set) =>
        [.. set.Series.Select(series => $"{series.Name}: {string.Join(' ', series.Values)}")];

    private protected static string[] Labels(Timeline rows) => [.. Enumerable.Range(0, rows.Count).Select(rows.Label)];

    protected static string Refusal(string text, string options = "") =>
        Assert.Throws<InputException>(() => ReadAll(text, options)).Message;

    protected static string[] Split(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
