using System.Text;

namespace RangeF.Cli.Input;

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>What the user has said about a file. Whatever is null is worked out from the file.</summary>
internal sealed record ReadSettings(Stream StandardInput, long MaxMemoryBytes)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The separator of a file with one column.</summary>
    public const char NoSeparator = '\n';

    /// <summary>The value of --time, --by or --comment that says that there is none.</summary>
    private const string None = "none";

    /// <summary>The options that the command has and the user has not given. Only these are ever advised.</summary>
    public IReadOnlySet<string> OpenOptions { get; init; } = new HashSet<string>();

    public Encoding? Encoding { get; init; }

    public char? Separator { get; init; }

    public bool? HasHeader { get; init; }

    /// <summary>What every comment and no other line starts with. Empty if the file has no comments.</summary>
    public string? Comment { get; init; }

    public int? Kilobyte { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    public string[] Columns { get; init; } = [];

    public bool AllColumns { get; init; }

    public string? By { get; init; }

    /// <summary>Whether the user has said that no column marks groups.</summary>
    public bool IsOneSeries { get; init; }

    /// <summary>Whether the rows of one commit are one run, as the gate needs.</summary>
    public bool ReadsRuns { get; init; }

    /// <summary>Whether a likely misreading is an error, as nobody reads the warnings of a build that passes.</summary>
    public bool IsStrict { get; init; }

    public string? Time { get; init; }

    public string[] Missing { get; init; } = [];

    /// <summary>The columns of an edge's two ends.</summary>
    public (string From, string To)? Ends { get; init; }

    public static bool MeansNone(string? name) => None.Equals(name, StringComparison.OrdinalIgnoreCase);
}
