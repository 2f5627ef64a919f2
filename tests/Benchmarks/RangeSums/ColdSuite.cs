using System.Globalization;
using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>
/// The first call of a new process, which also loads the library, compiles its code and touches fresh memory.
/// </summary>
internal sealed class ColdSuite : Suite
{
    private const string InChild = "--child";
    private const int Processes = 5;

    public override string Name => "cold";

    public override string Summary => "Inversions as the first call of a process, beside later calls.";

    public override void Run(string[] arguments)
    {
        if (arguments is [InChild, string size])
        {
            int length = int.Parse(size, CultureInfo.InvariantCulture);
            int[] values = Inputs.Uniform(length + 2);
            Range[] ranges = Inputs.Long(length, length);
            IEnumerable<double> times = Enumerable.Range(0, 3).Select(call =>
                Timing.Once(
                    () => Functions.InversionPairs.SumWithin(values.AsSpan(0, length + call), ranges, OnThreads(2))));
            Console.WriteLine(string.Join(' ', times));
            return;
        }

        Header("n = q", "Baseline, best of three", "First call", "Ratio", "Second call", "Third call");
        foreach (int length in (int[])[100, 100_000, 1_000_000])
        {
            double baseline = Baseline.Ranges(
                "inversions", Inputs.Uniform(length), Inputs.Long(length, length)).Milliseconds;
            string[][] runs =
                [.. Enumerable.Range(0, Processes).Select(_ => Child.RunSelf([Name, InChild, $"{length}"]).Split(' '))];
            double first = Median(0);
            Row($"{length:N0}", Time(baseline), Time(first), Ratio(baseline / first), Time(Median(1)), Time(Median(2)));

            double Median(int call) =>
                Timing.Median(Array.ConvertAll(runs, run => double.Parse(run[call], CultureInfo.InvariantCulture)));
        }
    }
}
