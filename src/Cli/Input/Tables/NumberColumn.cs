using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace RangeF.Cli.Input;

/// <summary>The numbers of some rows of a column, all in one unit.</summary>
/// <param name="Values">One for each of those rows, with NaN for a missing one.</param>
/// <param name="Unit">The unit, where the cells or a column beside them give one.</param>
/// <param name="Exact">The number in a row of the column, without rounding.</param>
internal sealed record Amounts(double[] Values, string? Unit, Func<int, ExactNumber> Exact)
{
    /// <summary>Whether two different numbers may have become one double.</summary>
    public bool HasLongNumbers { get; init; }

    /// <summary>Numbers that are known only as doubles. The rows rise.</summary>
    public static Amounts Of(int[] rows, double[] values, string? unit) =>
        new(values, unit, row => ExactNumber.Parse($"{values[Array.BinarySearch(rows, row)]}"));
}

/// <summary>Reads a column of numbers, with one decimal mark throughout.</summary>
internal sealed partial class NumberColumn
{
    // A double tells apart all numbers of up to this many digits.
    private const int SafeDigits = 15;

    private readonly Column _column;
    private readonly DecimalMark _mark;
    private readonly int? _rowWithMark;

    // With --missing -99.9, a cell of -99.90 is missing too.
    private readonly double[] _missing;

    public NumberColumn(Column column)
    {
        _column = column;
        var (mark, witness) = DecimalMarks.Of(column);
        _mark = mark;
        _rowWithMark = witness;
        _missing = Array.ConvertAll(column.Source.Settings.Missing, cell => NumberText.ValueOf(cell, mark));
    }

    /// <summary>What to advise for a cell that is no number. By default that is --missing, where it is safe.</summary>
    public string? Remedy { get; init; }

    /// <summary>Reads the rows of one series.</summary>
    /// <param name="source">The series.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="onlyOrderCounts">Whether the greatest double can stand for an infinity.</param>
    public Amounts Read(Source source, int[] rows, bool onlyOrderCounts = false)
    {
        var values = new double[rows.Length];
        var units = new UnitMix(source, _column.Title, row => ($"{_column[row]}", _column.Place(row)));
        int longest = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<char> cell = _column[rows[i]];
            longest = Math.Max(longest, cell.Length);
            if (onlyOrderCounts && IsInfinite(rows[i]))
            {
                values[i] = cell[0] == '-' ? double.MinValue : double.MaxValue;
                continue;
            }

            values[i] = ReadCell(cell, rows[i], out string? unit);
            if (!double.IsNaN(values[i]))
                units.Add(rows[i], unit, values[i]);
        }

        Dictionary<string, ExactNumber>? factors = units.Factors(out string? common);
        ExactNumber Exact(int row)
        {
            var number = ExactNumber.Parse(NumberText.Normalize(_column[row], _mark, out string? own));
            return factors is not null && UnitOf(row, own) is { } unit ? number.Times(factors[unit]) : number;
        }

        // Converting the digits, and not their double, makes 1.1 us a tie with 1100 ns.
        for (int i = 0; factors is not null && i < rows.Length; i++)
        {
            if (!double.IsNaN(values[i]) && !IsInfinite(rows[i]))
                values[i] = InRange(Exact(rows[i]).ToDouble(), rows[i]);
        }

        return new(values, common, Exact) { HasLongNumbers = longest > SafeDigits };
    }

    [MethodImpl(Compile.ForEachRow)]
    private double ReadCell(ReadOnlySpan<char> cell, int row, out string? unit)
    {
        unit = null;
        if (CellKinds.IsMissing(cell, _column.Source.Settings))
            return double.NaN;

        if (_mark != DecimalMark.Point || !NumberText.TryReadShort(cell, out double number))
        {
            ReadOnlySpan<char> plain = _mark == DecimalMark.Point && NumberText.IsPlain(cell)
                ? cell
                : NumberText.Normalize(cell, _mark, out unit) ?? throw NotANumber(row);
            number = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
            bool underflows = number == 0 && !ExactNumber.Parse(plain).Digits.IsZero;
            number = InRange(underflows ? double.NaN : number, row);
        }

        unit = UnitOf(row, unit);
        return _missing.Length > 0 && _missing.Contains(number) ? double.NaN : number;
    }

    private bool IsInfinite(int row) =>
        _column[row] is [.., not (>= '0' and <= '9')] cell && CellKinds.IsInfinite(cell) && !_column.IsMissing(row);

    private string? UnitOf(int row, string? own) =>
        own ?? (_column.Units is { } units && !units.IsMissing(row) ? units[row].ToString() : null);

    private double InRange(double number, int row) => double.IsFinite(number) ? number : throw _column.Error(
        row, $"{Words.Quote(_column[row])} is outside the range of 1e-323 to 1e308. Change the unit of the column.");

    private InputException NotANumber(int row) => _column.Error(row, $"{Words.Quote(_column[row])} {Fault(row)}");

    private string Fault(int row)
    {
        ReadOnlySpan<char> cell = _column[row];
        if (NumberText.IsNumber(cell))
        {
            string reason = _rowWithMark is { } witness
                ? $"{Words.Quote(_column[witness])} at {_column.Place(witness)} has"
                : "--decimal asks for";
            return $"is not a number with a decimal {(_mark == DecimalMark.Point ? "point" : "comma")}, "
                + $"which {reason}. Write the whole column in one way.";
        }

        bool isInfinite = CellKinds.IsInfinite(cell);
        string fault = isInfinite ? "is not a finite number." : "is not a number.";
        if (Remedy is not null)
            return $"{fault} {Remedy}";

        // Such cells are the lowest or the highest values, and not missing ones.
        if (isInfinite || CellKinds.IsLimit(cell) || BeyondLimit().IsMatch(cell))
        {
            return $"{fault} It stands for an extreme value, so leaving it out would bias the result. "
                + "Write one and the same number for all the values beyond the limit.";
        }

        return $"{fault} Correct it."
            + _column.Source.Advice("--missing", "If it means that nothing was measured, name it with --missing.");
    }

    [GeneratedRegex(@"^([<>]|(n\.?d\.?|bdl|b?lo[dq]|trace|time[d ]*out|dnf)\z)", RegexOptions.IgnoreCase)]
    private static partial Regex BeyondLimit();
}
