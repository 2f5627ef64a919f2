namespace RangeF.Cli.Input;

/// <summary>Some rows of a table, or runs of a history, in time order, with their times and labels.</summary>
internal class Timeline
{
    private readonly Clock? _clock;
    private readonly int[] _groupRows;

    // The place of each point on an axis of rows, from 0. It is its position, unless the rows had to be put in order.
    private readonly int[] _steps;
    private double[]? _times;
    private double[]? _rowNumbers;

    /// <param name="source">The file, or the series of it, that notices are about.</param>
    /// <param name="clock">The column of times or labels, if there is one.</param>
    /// <param name="groupRows">The rows of one series in their table, with those whose value is missing.</param>
    /// <param name="positions">The positions among those rows that are kept, in rising order.</param>
    public Timeline(Source source, Clock? clock, int[] groupRows, int[] positions)
    {
        Source = source;
        _clock = clock;
        _groupRows = groupRows;
        TimeOrder order = TimeOrder.Of(source, clock, groupRows, positions);
        Positions = order.Positions;
        _steps = order.Steps;
    }

    private Timeline(Timeline whole, int[] kept)
    {
        Source = whole.Source;
        _clock = whole._clock;
        _groupRows = whole._groupRows;
        Positions = Array.ConvertAll(kept, i => whole.Positions[i]);
        _steps = Array.ConvertAll(kept, i => whole._steps[i]);
    }

    public Source Source { get; }

    public int Count => Positions.Length;

    public TimeAxis Axis => _clock?.Axis ?? TimeAxis.Rows;

    public string AxisName => _clock?.Name ?? Axis.Unit;

    public bool HasLabels => _clock is not null;

    public string Extent =>
        $"from {(HasLabels ? "" : "row ")}{ShortLabel(0)} to {ShortLabel(Count - 1)}";

    public double[] Times => _times ??= Axis == TimeAxis.Rows ? RowNumbers : PickTimes(_clock!.Times!);

    /// <summary>An axis of one step for each row, on which missing values leave gaps.</summary>
    public double[] RowNumbers => _rowNumbers ??= Array.ConvertAll(_steps, step => step + 1.0);

    /// <summary>The position of each point among the rows of its series, as the file has them.</summary>
    private int[] Positions { get; }

    /// <summary>
    /// Whether the points are the first rows of the table, in its order, so that arrays can be shared.
    /// </summary>
    private bool IsWhole => Positions == _groupRows;

    /// <summary>The point's date or label, or else its row in its series, from 1.</summary>
    public string Label(int index) => _clock?.Label(Row(index)) ?? $"{Positions[index] + 1}";

    /// <summary>The label for a person, with a hash cut short.</summary>
    public string ShortLabel(int index) => Words.Label(Label(index));

    /// <summary>The points at some indexes, which are given in rising order.</summary>
    public Timeline Pick(int[] kept) => new(this, kept);

    /// <summary>Of numbers for all the series' rows as the file has them, those of the points in order.</summary>
    public double[] Arrange(double[] numbers) =>
        IsWhole ? numbers : Array.ConvertAll(Positions, position => numbers[position]);

    /// <summary>Lets go of the file's text, if the labels are many.</summary>
    public void PackLabels() => _clock?.Column?.PackIfLong();

    /// <summary>The number of the series' rows after a point, with those whose value is missing.</summary>
    protected int RowsAfter(int index) => _groupRows.Length - 1 - _steps[index];

    /// <summary>The point's row in its table.</summary>
    public int Row(int index) => _groupRows[Positions[index]];

    private double[] PickTimes(double[] ofRows) =>
        IsWhole && ofRows.Length == Count ? ofRows : Array.ConvertAll(Positions, at => ofRows[_groupRows[at]]);
}
