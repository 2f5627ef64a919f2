namespace RangeF.Cli.Output;

internal enum Format
{
    Text,
    Csv,
    Json,
}

/// <summary>What a command found, for people and for programs.</summary>
internal sealed record Report
{
    /// <summary>The lines that a person reads.</summary>
    public required IEnumerable<string> Verdict { get; init; }

    /// <summary>The keys of the JSON, and the one row of the CSV where there is no table.</summary>
    public required (string Name, Cell Value)[] Summary { get; init; }

    public Table? Table { get; init; }

    public (string Path, string Svg)? Plot { get; init; }
}

/// <summary>Rows whose cells are made as they are written, as there may be millions.</summary>
internal sealed record Table(string Name, int Count, (string Name, Func<int, Cell> At)[] Columns)
{
    /// <summary>Whether JSON gives a plain array of the numbers in the last column, in place of an object for each row.</summary>
    public bool IsList { get; init; }
}

/// <summary>Text from a file, the digits of a number, or by default nothing.</summary>
internal readonly record struct Cell(string? Content, bool IsNumber)
{
    public static implicit operator Cell(string? text) => new(text, false);

    public static implicit operator Cell(long number) => new($"{number}", true);

    public static implicit operator Cell(double number) => double.IsFinite(number) ? new($"{number}", true) : default;
}
