namespace RangeF.Cli.Input;

/// <summary>Collects the units of one series, and brings them to the smallest of them.</summary>
/// <param name="source">The series.</param>
/// <param name="title">Its column or measure.</param>
/// <param name="locate">A row's number as it is written, and its place.</param>
internal sealed class UnitMix(Source source, string title, Func<int, (string Cell, string Place)> locate)
{
    private readonly OrderedDictionary<string, int> _firstRows = [];
    private int? _firstBareRow;

    public void Add(int row, string? unit, double value)
    {
        if (unit is not null)
            _firstRows.TryAdd(unit, row);
        else if (value != 0)
            _firstBareRow ??= row;
    }

    /// <summary>What takes each unit to the common one, or null if nothing needs converting.</summary>
    public Dictionary<string, ExactNumber>? Factors(out string? common)
    {
        common = null;
        if (_firstRows.Count == 0)
            return null;

        // BenchmarkDotNet and Windows write KB for 1,024 bytes. Those who mean 1,000 write kB.
        bool isMetric = _firstRows.Keys.Any(name => name.StartsWith("kB", StringComparison.Ordinal));
        int kilobyte = source.Settings.Kilobyte ?? (isMetric ? 1000 : 1024);
        Unit[] units = [.. _firstRows.Keys.Select(name => Unit.Of(name, kilobyte))];
        RequireOneKind(units);

        Unit smallest = units.MinBy(unit => unit.Size)!;
        common = smallest.Name;
        if (units.All(unit => unit.Size == smallest.Size))
            return null;

        string notice = $"column {title} mixes {string.Join(", ", _firstRows.Keys)}, "
            + $"so all its values were converted to {common}.";
        if (units.Any(unit => unit.IsDoubtful))
        {
            notice += $" A KB was taken as {kilobyte:N0} bytes."
                + source.Advice("--kilobyte", $"If that is wrong, give --kilobyte {(isMetric ? 1024 : 1000)}.");
        }

        source.Notice("mixed units", notice);
        return units.ToDictionary(unit => unit.Name, unit => ExactNumber.Parse($"{unit.Size / smallest.Size}"));
    }

    private void RequireOneKind(Unit[] units)
    {
        string first = Words.Short(units[0].Name);
        if (Array.Find(units, unit => unit.Kind != units[0].Kind) is { } other)
        {
            var (cell, place) = locate(_firstRows[other.Name]);
            throw source.Error(
                place,
                title,
                $"{Words.Quote(cell)} is in {Words.Short(other.Name)}, but earlier values are in {first}. "
                + "Use one unit."
                + (source.Part is null ? source.Advice("--by", "If they are different series, give --by.") : ""));
        }

        if (_firstBareRow is not { } bare)
            return;

        // Tables often have a currency sign in their first row alone. Among 1.2 s, a bare 900 may be anything.
        var (bareCell, barePlace) = locate(bare);
        string cause = $"{Words.Quote(bareCell)} has no unit, but other values are in {first}.";
        if (Unit.IsKnown(units[0].Name))
            throw source.Error(barePlace, title, $"{cause} Give every value its unit.");
        if (first == "%")
            source.Notice("values without a unit", $"warning: at {barePlace}, {cause} It was read as %.");
    }
}
