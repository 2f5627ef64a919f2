namespace RangeF.Cli.Input;

/// <summary>A file being read. It words the errors and the notices about itself.</summary>
internal sealed record Source(string Path, ReadSettings Settings, Action<string> Notify)
{
    public const string StandardInput = "-";

    // More notices of one kind would bury the others.
    private const int MostAlike = 3;

    // Shared by the copies that are made for the parts of a file.
    private readonly Dictionary<string, int> _noticesByTopic = [];

    /// <summary>The series that messages are about, where the file holds several.</summary>
    public string? Part { get; init; }

    public string Name => Part is null ? FileName : $"{FileName}, {Words.Short(Part)}";

    private string FileName => Path == StandardInput ? "standard input" : Path;

    public InputException Error(string cause) => new($"{Name}: {cause}");

    public InputException Error(int line, string cause) => new($"{Name}, line {line}: {cause}");

    public InputException Error(int line, string column, string cause) => Error($"line {line}", column, cause);

    public InputException Error(string place, string column, string cause) =>
        new($"{Name}, {place}, column {column}: {cause}");

    public void Notice(string text) => Notify($"{Name}: {text}");

    /// <summary>Warns that the file is probably being misread, or refuses it.</summary>
    public void Doubt(string text) => Notice(Settings.IsStrict ? throw Error(text) : $"warning: {text}");

    /// <summary>An error about this series as a clause, without the name before it.</summary>
    public string CauseOf(InputException fault)
    {
        string name = fault.Message.StartsWith(Name, StringComparison.Ordinal) ? Name : FileName;
        return fault.Message[name.Length..].TrimStart(',', ':', ' ').TrimEnd('.');
    }

    /// <summary>A notice that each series of a file may have. The first few are given in full.</summary>
    public void Notice(string topic, string text)
    {
        int count = _noticesByTopic.GetValueOrDefault(topic) + 1;
        _noticesByTopic[topic] = count;
        if (count <= MostAlike)
            Notice(text);
        else if (count == MostAlike + 1)
            Notify($"{FileName}: further series have {topic} too.");
    }

    /// <summary>A sentence to end a message with, or nothing if the command lacks the option or was given it.</summary>
    public string Advice(string option, string sentence) => Settings.OpenOptions.Contains(option) ? $" {sentence}" : "";
}
