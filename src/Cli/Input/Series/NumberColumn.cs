using System.Globalization;

namespace RangeF.Cli.Input;

/// <summary>Reads a column of numbers with one decimal mark throughout, and never guesses between 1,234 and 1.234 in silence.</summary>
internal sealed class NumberColumn
{
    private readonly Column _column;
    private readonly DecimalMark _mark;

    // The row that shows the mark, if the file decided it.
    private int? _witness;

    public NumberColumn(Column column)
    {
        _column = column;
        _mark = column.Source.Settings.Decimal ?? FindMark();
    }

    /// <summary>The numbers, with NaN for each that is missing.</summary>
    public double[] Read(string remedy)
    {
        double[] missing = [.. _column.Source.Settings.Missing
            .Select(mark => NumberText.Normalize(mark, _mark, out _) ?? NumberText.Normalize(mark, DecimalMark.Point, out _))
            .OfType<string>()
            .Select(plain => double.Parse(plain, CultureInfo.InvariantCulture))];
        var numbers = new double[_column.Count];
        char columnUnit = default;
        for (int row = 0; row < numbers.Length; row++)
        {
            if (_column.IsMissing(row))
            {
                numbers[row] = double.NaN;
                continue;
            }

            char unit = default;
            ReadOnlySpan<char> cell = _column[row];
            ReadOnlySpan<char> plain = _mark == DecimalMark.Point && NumberText.IsPlain(cell)
                ? cell
                : NumberText.Normalize(cell, _mark, out unit) ?? throw NotANumber(row, remedy);
            if (unit != default && unit != (columnUnit = columnUnit == default ? unit : columnUnit))
                throw _column.Error(row, $"{Words.Quote(cell)} is in {unit}, but earlier values are in {columnUnit}. Use one unit.");

            double number = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
            if (double.IsInfinity(number) || (number == 0 && !ExactNumber.Parse(plain).Digits.IsZero))
                throw _column.Error(row, $"{Words.Quote(cell)} is outside the range of 1e-323 to 1e308. Change the unit of the column.");
            numbers[row] = missing.Contains(number) ? double.NaN : number;
        }

        return numbers;
    }

    /// <summary>A number that <see cref="Read"/> has accepted, just as it is written.</summary>
    public ExactNumber Exact(int row) => ExactNumber.Parse(NumberText.Normalize(_column[row], _mark, out _));

    private InputException NotANumber(int row, string remedy)
    {
        ReadOnlySpan<char> cell = _column[row];
        bool infinite = cell.TrimStart("+-").StartsWith("inf", StringComparison.OrdinalIgnoreCase);
        if (CellKinds.Of(cell, _column.Source.Settings) != CellKind.Number)
            return _column.Error(row, $"{Words.Quote(cell)} is not a {(infinite ? "finite " : "")}number. {remedy}");

        string mark = _mark == DecimalMark.Point ? "point" : "comma";
        string reason = _witness is { } witness ? $"{Words.Quote(_column[witness])} at line {_column.Line(witness)} has" : "--decimal asks for";
        return _column.Error(row, $"{Words.Quote(cell)} is not a number with a decimal {mark}, which {reason}. Write the whole column in one way.");
    }

    private DecimalMark FindMark()
    {
        int? doubtful = null;
        bool anyWhole = false, anyEndsInZero = false;
        for (int row = 0; row < _column.Count; row++)
        {
            ReadOnlySpan<char> cell = _column[row];
            if (_column.IsMissing(row))
                continue;
            if (!cell.ContainsAny(".,．，"))
            {
                anyWhole = true;
                continue;
            }

            bool point = NumberText.Normalize(cell, DecimalMark.Point, out _) is not null;
            bool comma = NumberText.Normalize(cell, DecimalMark.Comma, out _) is not null;
            if (point != comma)
            {
                _witness = row;
                return point ? DecimalMark.Point : DecimalMark.Comma;
            }

            doubtful ??= point ? row : null;
            anyEndsInZero |= cell[^1] == '0';
        }

        if (doubtful is not { } first)
            return DecimalMark.Point;

        // Every mark has three digits after it. A point is a decimal one, unless semicolons or whole numbers (963, 1.120) suggest thousands.
        string example = Words.Quote(_column[first]);
        bool hasComma = _column[first].Contains(',');
        if (_column.Separator != ',' && (hasComma || _column.Separator == ';' || (anyWhole && anyEndsInZero)))
            throw _column.Error(first, $"{example} may have a decimal mark or a thousands separator. Give --decimal point or --decimal comma.");
        if (hasComma)
            _column.Source.Notice(
                $"read {example} as {NumberText.Normalize(_column[first], DecimalMark.Point, out _)}. If that is wrong, give --decimal comma.");
        return DecimalMark.Point;
    }
}
