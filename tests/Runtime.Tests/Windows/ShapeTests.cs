using RangeF.Tests.Support;

namespace RangeF.Tests.Windows;

/// <summary>Batches that slide, long enough for the vector loops that copy ranges and lay out bands.</summary>
[Trait("Category", "Kernel")]
public partial class ShapeTests
{
    [Fact]
    public void Ranges_that_move_forward_in_any_rhythm_match_brute_force()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            int[] values = random.Keys(random.Next(1, 300), random.Pick(3, 1000));
            int count = random.Next(1, 200);
            Range[] lefts = Forward(random, values.Length, count);
            Range[] rights = random.Pick(lefts, Forward(random, values.Length, count));
            var options = new QueryOptions
            {
                MaxDegreeOfParallelism = 1 + seed % 2,
                Tuning = new() { Route = "windows", SegmentItems = random.Pick<int?>(null, 100), SplitsAlways = true },
            };

            long[] within = RangeQueries.InversionsWithin(values, lefts, options);
            long[] between = RangeQueries.InversionsBetween(values, lefts.Zip(rights).ToArray(), options);

            Assert.Equal(lefts.Select(range => Within(values[range])), within);
            Assert.Equal(lefts.Zip(rights, (left, right) => Between(values[left], values[right])), between);
        }
    }

    [Theory]
    [InlineData(30)]
    [InlineData(250)]
    [InlineData(12_000)]
    public void Windows_of_a_series_of_many_segments_match_brute_force(int width)
    {
        int[] values = new Random(width).Keys(70_000, 1_000_000);
        Range[] windows = Ranges.Windows(values.Length, width);

        long[] sums = RangeQueries.InversionsWithin(values, windows, new QueryOptions { MaxDegreeOfParallelism = 1 });

        // Each window differs from the previous one by the pairs of one item that enters, and one that leaves.
        Assert.Equal(RangeQueries.InversionsWithin(values[windows[^1]]), sums[^1]);
        for (int k = 1; k < windows.Length; k += width / 4)
        {
            int[] kept = values[k..(k + width - 1)];
            long change = Between(kept, [values[k + width - 1]]) - Between([values[k - 1]], kept);
            Assert.Equal(change, sums[k] - sums[k - 1]);
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(7)]
    [InlineData(299)]
    public void Without_ties_an_item_that_passes_both_guards_still_meets_itself(int passesBoth)
    {
        Guarded[] items =
            [.. Enumerable.Range(0, 300).Select(i => new Guarded(i, i % 2 == 1, i % 2 == 0 || i == passesBoth))];

        Assert.Equal(passesBoth < 0 ? 0 : 1, MatchesPairs.SumBetween(items, [(.., ..)])[0]);
    }

    [Fact]
    public void A_bad_range_among_pairs_of_windows_is_named()
    {
        foreach (int place in (int[])[0, 1, 20, 39])
        {
            foreach (Range bad in (Range[])[(place + 1)..place, place..51, ^51..place])
            {
                (Range Left, Range Right)[] pairs = [.. Enumerable.Range(0, 40).Select(k => (k..k, k..k))];
                pairs[place].Right = bad;

                var error = Assert.Throws<ArgumentOutOfRangeException>(
                    () => RangeQueries.InversionsBetween(new int[50], pairs));

                Assert.Contains($"pairs[{place}].Right", error.Message, StringComparison.Ordinal);
            }
        }
    }

    [Piecewise]
    private static bool Matches(Guarded a, Guarded b) => a.IsLeft && b.IsRight && a.Key == b.Key;

    /// <summary>Edges that mostly step by one, or that rest and leap. Some count from the end.</summary>
    private static Range[] Forward(Random random, int length, int count)
    {
        int oddSteps = random.Pick(0, 5, 100);
        bool someAreFromEnd = random.Next(2) == 0;
        int start = 0;
        int end = random.Next(Math.Min(length, 60));
        var ranges = new Range[count];
        for (int k = 0; k < count; k++)
        {
            end = Math.Min(end + Step(), length);
            start = Math.Min(start + Step(), end);
            ranges[k] = At(start)..At(end);
        }

        return ranges;

        int Step() => random.Next(100) < oddSteps ? random.Pick(0, 0, 0, 0, 1, 2, random.Next(20)) : 1;

        Index At(int position) => someAreFromEnd && random.Next(2) == 0 ? ^(length - position) : position;
    }

    private static long Within(int[] values) => values.Select((x, i) => Between([x], values[(i + 1)..])).Sum();

    private static long Between(int[] left, int[] right)
    {
        long inversions = 0;
        foreach (int x in left)
        {
            foreach (int y in right)
                inversions += x > y ? 1 : 0;
        }

        return inversions;
    }

    private readonly record struct Guarded(int Key, bool IsLeft, bool IsRight);
}
