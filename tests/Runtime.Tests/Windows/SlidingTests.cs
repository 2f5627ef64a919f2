using RangeF.CompilerServices;
using RangeF.Tests.Support;

namespace RangeF.Tests.Windows;

/// <summary>Batches that slide, at sizes with many blocks and segments, and with no tuning.</summary>
[Trait("Category", "Kernel")]
public class SlidingTests
{
    private const int Length = 9000;
    private const int Checked = 5;

    private static readonly QueryOptions Threads = new() { MaxDegreeOfParallelism = 3 };

    public static TheoryData<string> Shapes => ["windows", "wide", "steps", "gaps", "trailing", "groups", "twice"];

    [Theory]
    [MemberData(nameof(Shapes))]
    [Trait("Size", "Large")]
    public void Sums_within_and_between_match_brute_force(string shape)
    {
        var random = new Random(shape.Sum(letter => letter));
        Range[] ranges = RangesOf(shape, random);
        (Range, Range)[] adjacent = Array.ConvertAll(
            ranges, range => (range, range.End..Math.Min(Length, range.End.Value + 20)));
        foreach (Twin twin in Array.ConvertAll(["distance", "sign", "near", "cube", "third"], Twin.Named))
        {
            double spread = random.Pick(0, 4, 40);
            double Next() => (random.NextDouble() - 0.5) * Math.Exp(spread * random.NextDouble() + 2);
            double[] values = [.. Enumerable.Range(0, Length).Select(_ => Next())];
            PairFunction<double, double> f = twin.As<double, double>();
            double[] within = f.SumWithin(values, ranges, Threads);
            double[] between = f.SumBetween(values, adjacent, Threads);

            Assert.Contains("Sliding", f.Explain(values, ranges));
            Assert.Equal(f.SumWithin(values, ranges, new QueryOptions { Engine = Engine.Mo }), within);
            for (int sample = 0; sample < Checked && shape != "wide"; sample++)
            {
                int k = (ranges.Length - 1) * sample / (Checked - 1);
                double[] range = values[ranges[k]];
                twin.Check(range, range, [(.., ..)], isWithin: true, () => within[k..(k + 1)]);
                twin.Check(range, values[adjacent[k].Item2], [(.., ..)], isWithin: false, () => between[k..(k + 1)]);
            }
        }
    }

    /// <summary>
    /// Every left item is as large as can be, and beats every right one, so each limb's sum comes close to wrapping.
    /// </summary>
    [Theory]
    [InlineData(255)]
    [InlineData(4095)]
    [InlineData(131_071)]
    public void Full_limbs_do_not_wrap(int length)
    {
        Operand weight = Operand.Number<(int Key, Int128 Weight), Int128>("Weight", row => row.Weight);
        Operand key = Operand.Number<(int Key, Int128 Weight), int>("Key", row => row.Key);
        var f = GeneratedFunction.CreateForRows<(int, Int128), Int128, Twin.BitLevels>(
            "f", 1, false, RowTerm.Of([PairCondition.Greater(key, key)], (127 * weight, 1)), RowTerm.Of(
                [], (128 * weight, 1)));
        for (int bits = 30; bits <= 80; bits += length < 256 ? 1 : 17)
        {
            Int128 full = (Int128.One << bits) - 1;
            (int, Int128)[] lefts = [.. Enumerable.Repeat((1, full), length)];

            Assert.Equal(255 * full * length * 3, f.SumBetween(lefts, [(0, 0), (0, 0), (0, 0)]));
        }
    }

    /// <summary>
    /// As the values span more bits, their sums take one plane, then two that round as words or as digits, and then no
    /// planes. Nearly full values, high ones before low ones, bring each plane close to wrapping.
    /// </summary>
    [Theory]
    [InlineData("distance", 2)]
    [InlineData("distance", 31)]
    [InlineData("distance", 254)]
    [InlineData("near", 31)]
    [InlineData("third", 31)]
    public void Doubles_of_every_span_match_the_plans(string name, int width)
    {
        var random = new Random(width);
        PairFunction<double, double> f = Twin.Named(name).As<double, double>();
        Range[] windows = Ranges.Windows(300, width);
        for (int bits = 36; bits <= 116; bits++)
        {
            int top = random.Pick(-900, -3, 40, 900);
            double full = Math.ScaleB(1 - Math.ScaleB(1, -Math.Min(bits, 53)), top);
            double[] values = [.. Enumerable.Range(0, 300).Select(i => i / (1 + width / 2) % 2 == 0 ? full : -full)];
            for (int k = 0; k < bits % 2 * 200 + 1; k++)
                values[random.Next(300)] = Math.ScaleB(random.NextInt64(1L << 36) | 1, top - bits);

            Assert.Equal(f.SumWithin(values, windows, new() { Engine = Engine.Mo }), f.SumWithin(values, windows));
        }
    }

    [Fact]
    public void Counts_of_falling_values_pass_32_bits()
    {
        const long Count = 150_000;
        double[] falling = [.. Enumerable.Range(0, (int)Count).Select(k => -0.1 * k)];
        PairFunction<double, long> inversions = Twin.Inversion.As<double, long>();

        Assert.Equal(Count * (Count - 1) / 2, inversions.SumWithin(falling));
        Assert.Equal(
            Enumerable.Repeat(100_000L * 99_999 / 2, 50_001),
            inversions.SumWithin(falling, Ranges.Windows((int)Count, 100_000)));
        Assert.Equal(
            Enumerable.Range(1, (int)Count - 1).Select(k => k * (Count - k)),
            inversions.SumBetween(falling, Ranges.Splits((int)Count)));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(int.MaxValue)]
    public void A_symmetric_table_is_sorted_with_and_without_ties(int distinct)
    {
        var random = new Random(distinct);
        (int X, int Y)[] points =
            [.. Enumerable.Range(0, 700).Select(_ => (random.Next(distinct), random.Next(distinct)))];
        Operand x = Operand.Number<(int X, int Y), int>("X", point => point.X);
        Operand y = Operand.Number<(int X, int Y), int>("Y", point => point.Y);
        var f = GeneratedFunction.CreateForRows<(int X, int Y), long, Twin.BitLevels>(
            "concordant, or tied in x",
            1,
            isSymmetric: true,
            RowTerm.Of([PairCondition.Greater(x, x), PairCondition.Greater(y, y)], (1, 1)),
            RowTerm.Of([PairCondition.Greater(-x, -x), PairCondition.Greater(-y, -y)], (1, 1)),
            RowTerm.Of([PairCondition.Equal(x, x)], (7, 1)));

        long expected = points.Select(
            (a, i) =>
                points.Skip(i + 1).Sum(b => a.X == b.X ? 7 : a.X.CompareTo(b.X) == a.Y.CompareTo(b.Y) ? 1 : 0)).Sum();
        Assert.Equal(expected, f.SumWithin(points));
    }

    [Theory]
    [InlineData(256, 63, 1 << 23, "small count")]
    [InlineData(256, 64, 1 << 23, "Sliding")]
    [InlineData(257, 1, 1 << 23, "Sliding")]
    [InlineData(256, 1, 1 << 24, "Sliding")]
    public void Only_a_small_count_skips_the_segments(int length, int count, long multiple, string way)
    {
        var f =
            new Twin("f", (_, _) => 0, 1, Term.Equal(Factor.Argument, Factor.Argument, (multiple, 1))).As<int, long>();
        Range[] ranges = [.. Enumerable.Range(0, count).Select(start => start..)];
        IEnumerable<long> pairs = Enumerable.Range(0, count).Select(k => (length - k) * (length - k - 1L) / 2);

        Assert.Contains(way, f.Explain(new int[length], ranges));
        Assert.Equal(pairs.Select(each => multiple * each), f.SumWithin(new int[length], ranges));
    }

    [Fact]
    public void One_bad_range_among_many_windows_is_named_wherever_it_stands()
    {
        long[] values = new long[60];
        for (int index = 0; index <= 40; index++)
        {
            foreach (Range bad in new[] { (index + 21)..(index + 20), index..61, ^61..(index + 20) })
            {
                Range[] windows = Ranges.Windows(values.Length, 20);
                windows[index] = bad;

                Assert.Contains($"ranges[{index}] = {bad}", Assert.Throws<ArgumentOutOfRangeException>(
                    () => RangeQueries.InversionsWithin(values, windows)).Message);
            }
        }
    }

    [Fact]
    public void A_reversed_range_is_named_even_where_no_edge_falls()
    {
        Range[] ranges = [.. Enumerable.Range(0, 40).Select(k => k..k)];
        ranges[20] = 21..20;

        Assert.Contains("ranges[20]", Assert.Throws<ArgumentOutOfRangeException>(
            () => RangeQueries.InversionsWithin(new long[40], ranges)).Message);
    }

    [Fact]
    public void Changes_that_are_not_carried_do_not_wrap_as_they_accumulate()
    {
        const long Full = (1 << 29) - 1;
        (Range, Range)[] pairs = [.. Enumerable.Range(1, 600).Select(end => (0..1, 0..end))];
        long[] values = [.. pairs.Select(_ => Full)];
        Int128[] sums = Twin.Product.As<long, Int128>().SumBetween(values, pairs);

        Assert.Equal(Enumerable.Range(1, 600).Select(count => (Full * Full + 3) * (Int128)count), sums);
    }

    [Fact]
    public void An_overflow_in_a_later_segment_names_its_first_query()
    {
        long[] values = new long[40_000];
        values[25_000] = long.MaxValue;
        values[39_000] = long.MaxValue;

        Assert.Contains("ranges[24998] =", Assert.Throws<OverflowException>(
            () => Twin.Distance.As<long, long>().SumWithin(values, Ranges.Windows(values.Length, 3), Threads)).Message);
    }

    [Fact]
    public void A_tight_memory_limit_falls_back_to_pieces()
    {
        long[] values = new Random(1).Longs(300);
        Range[] windows = Ranges.Windows(values.Length, 20);
        PairFunction<long, long> sign = Twin.Named("sign").As<long, long>();
        var tight = new QueryOptions { MaxMemoryBytes = 400_000 };

        Assert.DoesNotContain("Sliding", sign.Explain(values, windows, tight));
        Assert.Equal(sign.SumWithin(values, windows), sign.SumWithin(values, windows, tight));
    }

    private static Range[] RangesOf(string shape, Random random) => shape switch
    {
        "windows" => Ranges.Windows(Length, 30),
        "wide" => Ranges.Windows(Length, 700),
        "steps" => Ranges.Windows(Length, 40, 7),
        "gaps" => Ranges.Windows(Length, 25, 300),
        "trailing" =>
            Ranges.Trailing<int>([.. Enumerable.Range(0, Length).Select(_ => random.Next(Length)).Order()], 25),
        "groups" => Ranges.Runs<int>([.. Enumerable.Range(0, Length).Select(_ => random.Next(Length / 15)).Order()]),
        _ => [.. Ranges.Windows(Length, 10), .. Ranges.Windows(Length, 35)],
    };
}
