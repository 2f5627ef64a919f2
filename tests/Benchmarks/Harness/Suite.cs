namespace RangeF.Benchmarks.Harness;

/// <summary>
/// A group of measurements that prints a Markdown table. Each subclass in this assembly is a command.
/// </summary>
internal abstract class Suite
{
    public static IReadOnlyList<Suite> All { get; } =
    [
        .. typeof(Suite).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Suite)) && !type.IsAbstract)
            .Select(type => (Suite)Activator.CreateInstance(type)!)
            .OrderBy(suite => suite.Name, StringComparer.Ordinal),
    ];

    public abstract string Name { get; }

    /// <summary>One line for the usage, or null for a command that only other suites start.</summary>
    public abstract string? Summary { get; }

    public abstract void Run(string[] arguments);

    public static QueryOptions OnThreads(int threads) => new() { MaxDegreeOfParallelism = threads };

    protected static void Header(params string[] titles)
    {
        Row(titles);
        Row([.. titles.Select(_ => "---")]);
    }

    protected static void Row(params string[] cells) =>
        Console.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |");

    /// <summary>Three significant digits, in a unit that suits.</summary>
    protected static string Time(double milliseconds) => milliseconds switch
    {
        < 0.9995 => $"{1000 * milliseconds:G3} µs",
        < 999.5 => $"{milliseconds:G3} ms",
        _ => $"{milliseconds / 1000:G3} s",
    };

    protected static string Ratio(double ratio) => ratio < 999.5 ? $"{ratio:G3}" : $"{ratio:N0}";

    /// <summary>
    /// The rows whose names contain one of the texts, or all rows if there are none. Parts of a text that are joined by
    /// a plus may stand anywhere in a name.
    /// </summary>
    protected static TRow[] Chosen<TRow>(IEnumerable<TRow> rows, Func<TRow, string> name, string[] texts)
    {
        TRow[] all = [.. rows];
        TRow[] chosen = Array.FindAll(
            all,
            row => texts is [] || texts.Any(text => text.Split('+').All(name(row).Contains)));
        return chosen.Length > 0
            ? chosen
            : throw new BenchmarkException(
                $"No row has that in its name. The rows are:\n  {string.Join("\n  ", all.Select(name))}");
    }
}
