namespace RangeF.Cli.Input;

/// <summary>Makes one value of the repeats within a run, which share its luck and so are no further evidence.</summary>
internal static class Repeats
{
    /// <summary>The first row with a value of each run, in rising order, and the median of the run's values.</summary>
    public static (int[] Rows, Amounts Amounts) Merge<TRun>(int[] rows, Amounts amounts, Func<int, TRun> runOf)
    {
        (int Row, double Value)[] runs = [.. rows.Zip(amounts.Values)
            .GroupBy(each => runOf(each.First), (_, repeats) => Merge([.. repeats]))
            .Order()];
        if (runs.Length == rows.Length)
            return (rows, amounts);

        int[] firsts = Array.ConvertAll(runs, run => run.Row);
        return (firsts, Amounts.Of(firsts, Array.ConvertAll(runs, run => run.Value), amounts.Unit));
    }

    private static (int Row, double Value) Merge((int Row, double Value)[] repeats)
    {
        (int Row, double Value)[] present = Array.FindAll(repeats, repeat => !double.IsNaN(repeat.Value));
        if (present.Length == 0)
            return repeats[0];

        double[] sorted = [.. present.Select(repeat => repeat.Value).Order()];
        return (present[0].Row, (sorted[(sorted.Length - 1) / 2] / 2) + (sorted[sorted.Length / 2] / 2));
    }
}
