using System.CommandLine;
using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Commands;

/// <summary>One run of a command: its arguments, its file, and the options for its queries.</summary>
internal sealed record Request(ParseResult Arguments, Source Source, QueryOptions Options, Format Format)
{
    /// <summary>The options for work that is too small to move the progress.</summary>
    public QueryOptions Silently => Options with { Progress = null };

    public T? Get<T>(Option<T> option) => Arguments.GetValue(option);

    /// <summary>The options for a step that takes the progress from one fraction to another.</summary>
    public QueryOptions Step(double from, double to) => Options.Part(from, to);

    /// <summary>Refuses work before its arrays are made.</summary>
    public void RequireMemory(double bytes, string work)
    {
        if (bytes > Options.MaxMemoryBytes)
        {
            string limit = Words.Bytes(Options.MaxMemoryBytes);
            throw Source.Error(
                $"{work} need about {Words.Bytes(bytes)}, but the limit is {limit}. Raise --max-memory.");
        }
    }
}
