using RangeF.Cli.Input;
using RangeF.Cli.Output;

namespace RangeF.Cli.Commands;

/// <summary>The series that can be tested, and those that cannot.</summary>
internal sealed record Selection<T>(T[] Tested, Skipped[] Skipped, bool IsMany);

internal static class Selection
{
    /// <summary>A series that cannot be tested is an error if it is alone, and is otherwise set aside.</summary>
    public static Selection<T> Of<T>(
        Request request, IReadOnlyList<T> all, bool isMany, Func<T, Skipped?> obstacle, List<Skipped>? unread = null)
    {
        Skipped?[] obstacles = [.. all.Select(obstacle)];
        Skipped[] skipped = [.. unread ?? [], .. obstacles.OfType<Skipped>()];
        T[] tested = [.. all.Where((_, i) => obstacles[i] is null)];
        if (skipped is [var first, ..])
        {
            if (!isMany)
                throw request.Source.Error($"{first.Cause}.");

            // A verdict lists them, but the output for programs may go unread.
            if (request.Format != Format.Text || tested.Length == 0 || unread is [_, ..])
            {
                request.Source.Notice(
                    $"warning: {skipped.Length:N0} of {skipped.Length + tested.Length:N0} series could not be tested, "
                    + $"such as {Words.Name(first.Name)}: {first.Cause}.");
            }
        }

        return new(tested, skipped, isMany);
    }
}
