using System.Runtime.CompilerServices;

namespace RangeF.Cli.Input;

/// <summary>Opens a file or a folder as a table or as a benchmark history, and reads what a command needs.</summary>
internal static class InputFile
{
    public static SeriesSet ReadSeries(Source source)
    {
        SeriesSet set = Read(source, TableSeries.Read, history => history.ToSeries());
        CollectAfter(set.Series.Sum(series => (long)series.Count));
        return set;
    }

    public static Series ReadOneSeries(Source source)
    {
        SeriesSet set = ReadSeries(source);
        if (set.Series.Count + set.Unreadable.Count is > 1 and int count)
        {
            throw source.Error(
                $"the history has {count:N0} benchmarks, such as {Words.Quote(set.Series[0].Name)}. "
                + "Choose one with --column.");
        }

        set.Series[0].Require(1, "a series");
        return set.Series[0];
    }

    // A frame of its own ends the reader's hold on the text, even in code that is not yet optimised.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Read<T>(Source source, Func<Sheet, T> ofTable, Func<History, T>? ofHistory = null)
    {
        T OfRuns(Run[] runs) => ofHistory is null
            ? throw source.Error("this is a history of benchmarks, and the command needs a table.")
            : ofHistory(new(source, runs));

        if (Directory.Exists(source.Path))
        {
            string script = Path.Combine(source.Path, "data.js");
            return File.Exists(script)
                ? Read(source with { Path = script }, ofTable, ofHistory)
                : OfRuns(RunFolder.Read(source));
        }

        string text = TextFile.Read(source);
        if (MatrixMarket.HasBanner(text))
            throw source.Error("this is a Matrix Market file, which only triangles reads. Export a table as CSV.");
        if (!JsonText.IsJson(text))
            return ofTable(new(source, TableLayout.Columns(source, text)));

        using var json = new JsonText(source, text);
        if (ActionHistory.Read(json) is { } runs)
            return OfRuns(runs);

        bool Has(string key) => JsonText.Members(json.Root).Any(member => member.Name == key);

        if (Has("HostEnvironmentInfo") || (Has("benchmarks") && (Has("context") || Has("commit_info"))))
            source.Doubt("this is one run of benchmarks, whose rows are no history. For that, name a folder of runs.");
        return ofTable(new(source, JsonColumns.Of(json)));
    }

    /// <summary>Frees a long file's text or a step's arrays, before the next step grows the heap.</summary>
    public static void CollectAfter(long rows)
    {
        if (rows >= Column.ManyRows)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
