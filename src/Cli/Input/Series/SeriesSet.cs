namespace RangeF.Cli.Input;

/// <summary>A series that could not be read or tested, in a run of many.</summary>
internal sealed record Skipped(string Name, int Count, string Cause);

/// <summary>A file's series. <paramref name="IsMany"/> says that they are a list, even if it has one member.</summary>
internal sealed record SeriesSet(bool IsMany)
{
    private InputException? _firstFault;

    public List<Series> Series { get; } = [];

    public List<Skipped> Unreadable { get; } = [];

    /// <summary>Reads the numbers of one series. A fault in them sets it aside, and does not stop the rest.</summary>
    public T? TryRead<T>(Source series, int count, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException fault) when (series.Part is { } name)
        {
            _firstFault ??= fault;
            Unreadable.Add(new(name, count, series.CauseOf(fault)));
            return null;
        }
    }

    /// <summary>If no series could be read, the fault is the file's.</summary>
    public SeriesSet Checked() => Series.Count == 0 && _firstFault is not null ? throw _firstFault : this;
}
