using System.CommandLine;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;
using RangeF.Cli.Plots;
using RangeF.Cli.Shell;

namespace RangeF.Cli.Commands;

/// <summary>A command that reads a file and gives a report. It holds the options that all commands share.</summary>
internal abstract class FileCommand : Command
{
    protected const double DefaultAlpha = 0.05;

    private readonly Argument<string> _file = new("FILE") { Description = "What to read, or - for standard input." };
    private readonly Option<bool> _csv = OptionOf.Flag("--csv", "Print CSV.");
    private readonly Option<bool> _json = OptionOf.Flag("--json", "Print JSON.");

    private readonly Option<int?> _threads =
        OptionOf.Count("--threads", "N", "The most threads to use. All processors by default.", least: 1);

    private readonly Option<long?> _memory =
        OptionOf.Bytes("--max-memory", "The memory limit, such as 500MB. Half of the machine's by default.");

    protected FileCommand(string name, string description)
        : base(name, description) => Add(_file);

    /// <summary>Command lines for the help, without the tool's name.</summary>
    public abstract string[] Examples { get; }

    protected ReadingOptions Reading { get; } = new();

    public Format FormatOf(ParseResult parsed) =>
        parsed.GetValue(_json) ? Format.Json : parsed.GetValue(_csv) ? Format.Csv : Format.Text;

    public Report Run(ParseResult parsed, Stream standardInput, Watcher watcher)
    {
        var options = new QueryOptions
        {
            MaxDegreeOfParallelism = Math.Min(parsed.GetValue(_threads) ?? -1, Environment.ProcessorCount),
            Progress = watcher,
            CancellationToken = watcher.Cancellation,
        };
        options = options with { MaxMemoryBytes = parsed.GetValue(_memory) ?? options.MaxMemoryBytes };
        ReadSettings settings = Reading.Settings(parsed, standardInput, options.MaxMemoryBytes);
        var source = new Source(parsed.GetRequiredValue(_file), settings, watcher.Notice);
        try
        {
            return Run(new(parsed, source, options, FormatOf(parsed)));
        }
        catch (InsufficientMemoryException)
        {
            string limit = Words.Bytes(options.MaxMemoryBytes);
            throw source.Error($"the work needs more than the limit of {limit}. Raise --max-memory.");
        }
        catch (OutOfMemoryException)
        {
            throw source.Error("the work needs more memory than is free. Use fewer values or ranges.");
        }
        catch (OverflowException)
        {
            throw source.Error("a result is beyond 1e308, the arithmetic's range. Change the unit of the values.");
        }
    }

    protected abstract Report Run(Request request);

    /// <summary>Adds the plot, if one was asked for: a panel for each of the first findings.</summary>
    protected static Report WithPlot<T>(
        Report report, Request request, Option<string?> option, IReadOnlyList<T> findings, Func<T, Panel> draw)
    {
        if (request.Get(option) is not { } path)
            return report;

        // The gate's log stays short, and its regressions come first.
        if (findings.Count > Figure.MostPanels && !request.Source.Settings.IsStrict)
            request.Source.Notice($"the plot has the first {Figure.MostPanels} of {findings.Count:N0} panels.");
        return report with { Plot = (path, Figure.ToSvg([.. findings.Take(Figure.MostPanels).Select(draw)])) };
    }

    /// <summary>Adds a command's own options and then the shared ones, which is their order in the help.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (Option option in (Option[])[.. own, _csv, _json, .. Reading.OfText, _threads, _memory])
            Add(option);
        Exclude(_csv, _json);
    }

    protected void Exclude(Option one, Option other) => Validators.Add(result =>
    {
        if (result.GetResult(one) is { Implicit: false } && result.GetResult(other) is { Implicit: false })
            result.AddError($"give {one.Name} or {other.Name}, not both.");
    });
}
