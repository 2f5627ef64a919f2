using RangeF.Core.Execution;

namespace RangeF.Core.Ranking;

/// <summary>Turns values of any type into integers that keep their order, or their equality.</summary>
internal static class ComparerRanking
{
    /// <summary>Writes each value's rank among the distinct values, and returns a position for each rank.</summary>
    public static int[] Rank<T>(T[] values, long[] ranks, CancellationToken cancellation)
    {
        (T[] sorted, int[] positions) = Sort(values, cancellation);
        List<int> firsts = [];
        for (int k = 0; k < sorted.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (k == 0 || Comparer<T>.Default.Compare(sorted[k - 1], sorted[k]) != 0)
                firsts.Add(positions[k]);

            ranks[positions[k]] = firsts.Count - 1;
        }

        return [.. firsts];
    }

    /// <summary>Writes a number for each value, the same for equal ones.</summary>
    public static void Number<T>(T[] values, long[] numbers, CancellationToken cancellation)
    {
        // The wrapper lets null be a key.
        Dictionary<ValueTuple<T>, int> seen = [];
        for (int i = 0; i < values.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var value = new ValueTuple<T>(values[i]);
            if (!seen.TryGetValue(value, out int number))
            {
                number = seen.Count;
                seen.Add(value, number);
            }

            numbers[i] = number;
        }
    }

    /// <summary>
    /// The framework's sort cannot be cancelled, so under a token it sorts only short runs, which are then merged.
    /// </summary>
    private static (T[] Sorted, int[] Positions) Sort<T>(T[] values, CancellationToken cancellation)
    {
        T[] sorted = [.. values];
        int[] positions = [.. Enumerable.Range(0, values.Length)];
        int length = values.Length;
        int run = cancellation.CanBeCanceled ? Work.Stride / 4 : length;
        for (int start = 0; start < length; start += run)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Sort(sorted, positions, start, Math.Min(run, length - start));
        }

        // Each merge moves its second run aside, which is never the longer one, and fills in from the end.
        int asideLength = run < length ? length / 2 : 0;
        var aside = new T[asideLength];
        int[] asidePositions = new int[asideLength];
        for (; run < length; run *= 2)
        {
            for (int start = 0; start < length - run; start += 2 * run)
                Merge(start, start + run, Math.Min(run, length - start - run));
        }

        return (sorted, positions);

        void Merge(int start, int middle, int secondLength)
        {
            Array.Copy(sorted, middle, aside, 0, secondLength);
            Array.Copy(positions, middle, asidePositions, 0, secondLength);
            int first = middle - 1;
            int second = secondLength - 1;
            for (int to = first + secondLength; second >= 0; to--)
            {
                cancellation.ThrowIfCancellationRequested();
                bool takesFirst = first >= start && Comparer<T>.Default.Compare(sorted[first], aside[second]) > 0;
                sorted[to] = takesFirst ? sorted[first] : aside[second];
                positions[to] = takesFirst ? positions[first--] : asidePositions[second--];
            }
        }
    }
}
