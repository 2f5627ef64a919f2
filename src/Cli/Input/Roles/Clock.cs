namespace RangeF.Cli.Input;

/// <summary>What a time of 1 means. For dates it is a day after <paramref name="Origin"/>.</summary>
internal sealed record TimeAxis(string Unit, DateTime? Origin)
{
    public static TimeAxis Rows { get; } = new("row", null);
}

/// <summary>The label and the time of each row of a file. Mere labels have no times, and so no order.</summary>
internal sealed record Clock(string Name, Func<int, string> Label, TimeAxis Axis, double[]? Times = null)
{
    /// <summary>Where a table holds them.</summary>
    public Column? Column { get; init; }
}
