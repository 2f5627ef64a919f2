using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>Reads a folder in which each JSON file, or each subfolder of them, is one run of benchmarks.</summary>
internal static partial class RunFolder
{
    private const string Tools = "BenchmarkDotNet, Google Benchmark or pytest-benchmark";

    // Deep enough for RUN/BenchmarkDotNet.Artifacts/results, and an end to any circle of links.
    private static readonly EnumerationOptions Below = new()
    {
        RecurseSubdirectories = true,
        MaxRecursionDepth = 3,
        IgnoreInaccessible = false,
    };

    /// <summary>The runs, in order of their dates if all have one, or else of their names.</summary>
    public static Run[] Read(Source source)
    {
        (string File, Run? Run)[] reports = [.. Files(source).Select(file => (file, ReadReport(source, file)))];
        Run[] runs = [.. reports
            .Where(report => report.Run is not null)
            .GroupBy(report => RunPath(report.File), report => report.Run!, Join)];
        if (runs.Length == 0)
            throw source.Error($"this folder holds no JSON report of {Tools}. Name a file.");

        if (Array.FindAll(reports, report => report.Run is null) is [var first, ..] skipped)
        {
            source.Notice(
                $"skipped {Words.Count(skipped.Length, "JSON file that is", "JSON files that are")} no report of "
                + $"{Tools}, such as {Words.Quote(first.File)}.");
        }

        return InOrder(source, runs);
    }

    private static string[] Files(Source source)
    {
        try
        {
            return [.. Directory.EnumerateFiles(source.Path, "*", Below)
                .Where(path => JsonExtension().IsMatch(path))
                .Select(path => Path.GetRelativePath(source.Path, path))
                .OrderBy(SortKeys.OfName, StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw source.Error($"the folder cannot be read. {failure.Message}");
        }
    }

    /// <summary>pytest-benchmark keeps a folder of runs for each machine, such as Linux-CPython-3.12-64bit.</summary>
    private static string RunPath(string file) =>
        Path.GetDirectoryName(file) is [.., '-', _, _, 'b', 'i', 't']
            ? file
            : file.Split(Path.DirectorySeparatorChar)[0];

    private static Run Join(string path, IEnumerable<Run> parts) => new(
        parts.First().Label ?? JsonExtension().Replace(Path.GetFileName(path), ""),
        parts.Min(part => part.Date),
        [.. parts.SelectMany(part => part.Results)])
    {
        Suite = Path.GetDirectoryName(path) ?? "",
    };

    private static Run? ReadReport(Source folder, string file)
    {
        Source source = folder with { Path = Path.Combine(folder.Path, file) };
        using var json = new JsonText(source, TextFile.Read(source));
        return BenchmarkDotNetReport.Read(json) ?? PytestReport.Read(json) ?? GoogleBenchmarkReport.Read(json);
    }

    /// <summary>The times of the files themselves are of no use, as every checkout renews them.</summary>
    private static Run[] InOrder(Source source, Run[] byName)
    {
        if (ReadSettings.MeansNone(source.Settings.Time))
            return byName;

        if (Array.Find(byName, run => run.Date is null) is { } undated)
        {
            string order = $"run {Words.Quote(undated.Label)} holds no date, so the runs were put in order of their "
                + $"names, from {Words.Quote(byName[0].Label)} to {Words.Quote(byName[^1].Label)}. "
                + "If that is wrong, start each name with a date or a number.";
            bool areHashes = byName.All(run => Hash().IsMatch(run.Label!))
                && byName.Any(run => run.Label!.Any(char.IsLetter));
            Action<string> tell = areHashes ? source.Doubt : source.Notice;
            tell(order);
            return byName;
        }

        Run[] byDate = [.. byName.OrderBy(run => run.Date)];
        if (!byDate.SequenceEqual(byName))
        {
            source.Notice(
                "the runs were put in order of the dates inside them."
                + source.Advice("--time", "For the order of their names, give --time none."));
        }

        return byDate;
    }

    [GeneratedRegex(@"\.json(\.gz)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex JsonExtension();

    [GeneratedRegex(@"^[0-9a-f]{7,}\z")]
    private static partial Regex Hash();
}
