namespace RangeF.Terms;

/// <summary>Turns values of any type into integers that keep their order, or their equality.</summary>
internal static class ComparerRanking
{
    /// <summary>Writes each value's rank among the distinct values, and returns a position for each rank.</summary>
    public static int[] Rank<T>(T[] values, long[] ranks)
    {
        T[] sorted = [.. values];
        int[] positions = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, positions);
        List<int> firsts = [];
        for (int k = 0; k < sorted.Length; k++)
        {
            if (k == 0 || Comparer<T>.Default.Compare(sorted[k - 1], sorted[k]) != 0)
            {
                firsts.Add(positions[k]);
            }

            ranks[positions[k]] = firsts.Count - 1;
        }

        return [.. firsts];
    }

    /// <summary>Writes a number for each value, the same for equal ones.</summary>
    public static void Number<T>(T[] values, long[] numbers)
    {
        // The wrapper lets null be a key.
        Dictionary<ValueTuple<T>, int> seen = [];
        for (int i = 0; i < values.Length; i++)
        {
            var value = new ValueTuple<T>(values[i]);
            numbers[i] = seen.TryGetValue(value, out int number) ? number : seen[value] = seen.Count;
        }
    }
}
