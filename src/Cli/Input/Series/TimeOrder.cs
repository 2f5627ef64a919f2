namespace RangeF.Cli.Input;

/// <summary>The rows of a series in time order. Any change to the file's order is told.</summary>
/// <param name="Positions">Each point's position among the rows of its series.</param>
/// <param name="Steps">Each point's place on a rising axis of rows, on which missing values leave gaps.</param>
internal sealed record TimeOrder(int[] Positions, int[] Steps)
{
    public static TimeOrder Of(Source source, Clock? clock, int[] groupRows, int[] positions)
    {
        var order = new TimeOrder(positions, positions);
        if (clock is not { Times: { } times, Column: { } column })
            return order;

        double TimeAt(int position) => times[groupRows[position]];

        var (forward, backward, repeats) = Tally(positions, TimeAt);
        bool isNewestFirst = backward.Count > forward.Count;
        if (isNewestFirst)
        {
            int[] reversed = [.. Enumerable.Reverse(positions)];
            order = new(reversed, Array.ConvertAll(reversed, position => groupRows.Length - 1 - position));
        }

        string keepOrder = source.Advice("--time", "Give --time none to keep the file's order.");
        if ((isNewestFirst ? forward : backward) is { Count: > 0 } disorder)
        {
            source.Notice(
                "rows out of time order",
                $"warning: the rows are out of time order at {column.Place(groupRows[disorder.First])}, "
                + $"so they were sorted by column {column.Title}.{keepOrder}");
            order = order with { Positions = [.. order.Positions.OrderBy(TimeAt)] };
            repeats = Tally(order.Positions, TimeAt).Repeats;
        }
        else if (isNewestFirst)
        {
            source.Notice(
                "their newest rows first",
                $"the rows run newest first by column {column.Title}, so they were put in time order."
                + keepOrder);
        }

        if (repeats.Count > 0)
        {
            int row = groupRows[repeats.First];
            source.Notice(
                "repeated times",
                $"warning: {Words.Count(repeats.Count, "row repeats", "rows repeat")} a time, such as "
                + $"{Words.Quote(clock.Label(row))} at {column.Place(row)}. They count as separate points."
                + (source.Part is null ? source.Advice("--by", "If they belong to different series, give --by.") : ""));
        }

        return order;
    }

    private static (Moves Forward, Moves Backward, Moves Repeats) Tally(int[] positions, Func<int, double> timeAt)
    {
        // By the sign of the step.
        var moves = new Moves[3];
        for (int i = 1; i < positions.Length; i++)
        {
            int kind = 1 + timeAt(positions[i]).CompareTo(timeAt(positions[i - 1]));
            moves[kind] = new(moves[kind].Count + 1, moves[kind].Count == 0 ? positions[i] : moves[kind].First);
        }

        return (moves[2], moves[0], moves[1]);
    }

    /// <summary>The number of steps of one kind, and the position at which the first of them ends.</summary>
    private readonly record struct Moves(int Count, int First);
}
