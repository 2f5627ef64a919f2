using RangeF.Reductions;
using static System.FormattableString;

namespace RangeF.Sets;

/// <summary>
/// Questions about many pairs of sets from one family. The sets are laid end to end, so that each question is one of
/// equal pairs between two ranges. An element that is repeated in a set counts once. Equality is that of
/// <see cref="EqualityComparer{T}.Default"/>.
/// </summary>
public static class SetFamily
{
    // A batch costs a pass over the elements, so it has at least this many pairs, and one more for every few elements.
    private const int LeastPairs = 256;
    private const int ElementsPerPair = 8;

    /// <summary>For each pair of indices into <paramref name="sets"/>, how many elements the two sets share.</summary>
    public static int[] IntersectionSizes<T>(
        IEnumerable<IEnumerable<T>> sets, ReadOnlySpan<(int Left, int Right)> pairs, QueryOptions? options = null)
    {
        (T[] elements, List<Range> places) = Concatenate(sets, options?.CancellationToken ?? default);
        CheckIndices(pairs, places.Count);
        var batches = new PairBatches(pairs.Length, options, Invariant($"A family of {elements.Length} elements"));
        int batchPairs = BatchPairs(elements.Length, pairs.Length, batches);
        int[] keys = Numbering.Of<T>(elements, batches.Cancellation).Keys;
        int[] sizes = new int[pairs.Length];
        for (int first = 0; first < pairs.Length;)
        {
            // Ranges in order cost the engines half as much, and an intersection does not depend on the order.
            (Range, Range)[] ranges = Array.ConvertAll(
                pairs.Slice(first, Math.Min(batchPairs, pairs.Length - first)).ToArray(),
                pair => (places[Math.Min(pair.Left, pair.Right)], places[Math.Max(pair.Left, pair.Right)]));
            long[] counts = batches.Run(
                keys.Length, ranges.Length, share: 1, part => RangeQueries.EqualPairsBetween(keys, ranges, part));
            foreach (long count in counts)
                sizes[first++] = (int)count;
        }

        batches.Finish();
        return sizes;
    }

    /// <summary>For each pair of indices into <paramref name="sets"/>, whether the two sets share no element.</summary>
    public static bool[] Disjoint<T>(
        IEnumerable<IEnumerable<T>> sets, ReadOnlySpan<(int Left, int Right)> pairs, QueryOptions? options = null) =>
        Array.ConvertAll(IntersectionSizes(sets, pairs, options), size => size == 0);

    private static int BatchPairs(int elements, int pairs, PairBatches batches)
    {
        int least = Math.Min(pairs, LeastPairs + elements / ElementsPerPair);
        batches.RequireRoom(elements, least);
        int count = Math.Min(pairs, Math.Max(elements, PairBatches.MostQueries));
        while (count > least && !batches.Fits(elements, count))
            count = Math.Max(least, count / 2);

        return count;
    }

    private static void CheckIndices(ReadOnlySpan<(int Left, int Right)> pairs, int sets)
    {
        for (int k = 0; k < pairs.Length; k++)
        {
            (int left, int right) = pairs[k];
            if ((uint)left >= (uint)sets || (uint)right >= (uint)sets)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(pairs),
                    Invariant($"pairs[{k}] = ({left}, {right}) names a set that is not there. ")
                    + Invariant($"The {sets} sets are numbered from 0."));
            }
        }
    }

    private static (T[] Elements, List<Range> Places) Concatenate<T>(
        IEnumerable<IEnumerable<T>> sets, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sets);
        List<T> elements = [];
        List<Range> places = [];
        foreach (IEnumerable<T> set in sets)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = elements.Count;
            elements.AddRange(set?.Distinct() ?? throw new ArgumentException(
                Invariant($"sets[{places.Count}] is null. Use an empty collection for an empty set."), nameof(sets)));
            places.Add(start..elements.Count);
        }

        return ([.. elements], places);
    }
}
