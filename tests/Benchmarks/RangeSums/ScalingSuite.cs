using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>RangeF against itself on n random ranges of n values: as n grows, and on a second thread.</summary>
internal sealed class ScalingSuite : Suite
{
    private const int Million = 1_000_000;

    public override string Name => "scaling";

    public override string Summary => "[TEXT...]  Kendall's S, and inversions of 10⁷, over inversions of 10⁶.";

    public override void Run(string[] arguments)
    {
        (string Name, Func<(double, double)> Times)[] rows =
        [
            ("Kendall's S, 10⁶", () => Times(Functions.KendallPairs, Inputs.NormalPairs(Million), runs: 1)),
            ("inversions, 10⁷", () => Times(Functions.InversionPairs, Inputs.Uniform(10 * Million), runs: 1)),
        ];
        (double One, double Two) unit = Times(Functions.InversionPairs, Inputs.Uniform(Million), runs: 7);
        Header("Work", "One thread", "Over the first row", "Two threads", "Over the first row", "Gain");
        rows = [("inversions, 10⁶", () => unit), .. Chosen(rows, row => row.Name, arguments)];
        foreach ((string name, Func<(double, double)> times) in rows)
        {
            (double one, double two) = times();
            Row(name, Time(one), Ratio(one / unit.One), Time(two), Ratio(two / unit.Two), Ratio(one / two));
        }
    }

    private static (double, double) Times<T>(PairFunction<T, long> function, T[] values, int runs) =>
        Timing.OnOneThreadAndTwo(Inputs.Within(function, values, Inputs.Long(values.Length, values.Length)), runs);
}
