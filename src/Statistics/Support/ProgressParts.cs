namespace RangeF;

/// <summary>Shares one progress bar among the steps of a piece of work. The tool compiles this file too.</summary>
internal static class ProgressParts
{
    /// <summary>The options for a step that takes the progress from one fraction to another.</summary>
    public static QueryOptions Part(this QueryOptions options, double from, double to) =>
        options.Progress is { } whole ? options with { Progress = new Span(whole, from, to) } : options;

    public static void Report(this QueryOptions options, double fraction)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        options.Progress?.Report(fraction);
    }

    /// <summary>Does the work for each index in turn, each with an equal part of the progress.</summary>
    public static T[] Each<T>(this QueryOptions options, int count, Func<int, QueryOptions, T> work)
    {
        var results = new T[count];
        for (int i = 0; i < count; i++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            results[i] = work(i, options.Part((double)i / count, (i + 1.0) / count));
        }

        return results;
    }

    private sealed class Span(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(value >= 1 ? to : Math.Min(to, from + (value * (to - from))));
    }
}
