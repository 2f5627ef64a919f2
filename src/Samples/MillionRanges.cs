using System.Diagnostics;

namespace RangeF.Samples;

/// <summary>The inversions in a million random ranges of a million random values.</summary>
internal static partial class MillionRanges
{
    private const int Count = 1_000_000;

    [Piecewise]
    public static bool Inversion(long x, long y) => x > y;

    public static void Run()
    {
        var random = new Random(1);
        long[] values = [.. Enumerable.Range(0, Count).Select(_ => random.NextInt64(1_000_000_000))];
        Range[] ranges = [.. values.Select(_ => Ordered(random.Next(Count + 1), random.Next(Count + 1)))];

        var clock = Stopwatch.StartNew();
        long[] inversions = InversionPairs.SumWithin(values, ranges);
        clock.Stop();

        Console.WriteLine("A million ranges on a million values");
        Console.WriteLine("  " + InversionPairs.Explain(values, ranges).ReplaceLineEndings(Environment.NewLine + "  "));
        Console.WriteLine($"  time: {clock.ElapsedMilliseconds} ms, as the first large call of this process");

        // A plain loop takes too long on most of these ranges.
        bool IsCheckable(int k) => ranges[k].GetOffsetAndLength(Count).Length is > 10_000 and < 20_000;
        foreach (int k in Enumerable.Range(0, Count).Where(IsCheckable).Take(3))
        {
            long plain = PairByPair(values[ranges[k]]);
            Console.WriteLine($"  spot check, {ranges[k]}: {inversions[k]:N0}; a double loop gives {plain:N0}");
            if (plain != inversions[k])
                throw new InvalidOperationException($"The sum for {ranges[k]} is wrong.");
        }
    }

    private static Range Ordered(int a, int b) => Math.Min(a, b)..Math.Max(a, b);

    private static long PairByPair(long[] values)
    {
        long count = 0;
        for (int j = 0; j < values.Length; j++)
        {
            for (int i = 0; i < j; i++)
                count += Inversion(values[i], values[j]) ? 1 : 0;
        }

        return count;
    }
}
