namespace RangeF.Statistics;

/// <summary>Ranks from 0 with no gaps, which equal values share.</summary>
internal sealed record Ranking(int[] Ranks, int Distinct)
{
    /// <summary>The sorted copy, its order and the ranks.</summary>
    public const int BytesPerValue = 16;

    public static Ranking Of(ReadOnlySpan<double> values)
    {
        double[] sorted = values.ToArray();
        int[] order = Sort(sorted);
        var ranks = new int[sorted.Length];
        int distinct = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            if (i == 0 || sorted[i] != sorted[i - 1])
                distinct++;
            ranks[order[i]] = distinct - 1;
        }

        return new(ranks, distinct);
    }

    /// <summary>Sorts <paramref name="keys"/> in place, and gives the index that each had before.</summary>
    public static int[] Sort<T>(T[] keys)
    {
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        return order;
    }
}
