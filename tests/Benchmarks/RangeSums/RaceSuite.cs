using System.Runtime.Intrinsics;
using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>The speed table. A ratio is the yardstick's time, on one thread, over RangeF's, with all set-up included.</summary>
internal sealed class RaceSuite : Suite
{
    private const string OneRow = "--row";

    public override string Name => "ranges";

    public override string Summary => "[TEXT...]  Range sums against their yardsticks; only the rows whose names contain a TEXT. The default.";

    public override void Run(string[] arguments)
    {
        if (arguments is [OneRow, string name])
        {
            Measure(Race.All().Single(race => race.Name == name));
            return;
        }

        Race[] races =
            [.. Race.All().Where(race => arguments.Length == 0 || arguments.Any(text => race.Name.Contains(text, StringComparison.Ordinal)))];
        if (races.Length == 0)
        {
            throw new BenchmarkException(
                "No row has that in its name. The rows are:\n  " + string.Join("\n  ", Race.All().Select(race => race.Name)));
        }

        Header("Work", "Yardstick", "Its time", "One thread", "Ratio (target)", "Two threads", "Ratio (target)");
        foreach (Race race in races)
        {
            if (race.IsWithout512 && Vector512.IsHardwareAccelerated)
            {
                Console.Write(Child.RunSelf([Name, OneRow, race.Name], ("DOTNET_EnableAVX512", "0")));
            }
            else
            {
                Measure(race);
            }
        }
    }

    private static void Measure(Race race)
    {
        Entrants entrants = race.Prepare();
        (double yardstick, long[]? answers) = entrants.Yardstick();
        Row([race.Name, race.Yardstick, Time(yardstick), .. Cells(1, race.OneThread), .. Cells(2, race.TwoThreads)]);

        string[] Cells(int threads, double? target)
        {
            QueryOptions options = OnThreads(threads);
            object? result = null;
            double ours = Timing.Median(() => result = entrants.Ours(options));
            if (answers is not null)
            {
                RequireSame(answers, result as long[] ?? [(long)result!], race.Name);
            }

            return [Time(ours),
                $"{yardstick / ours:G3}" + (target is null ? "" : yardstick / ours >= target ? $" ({target})" : $" ({target}, missed)")];
        }
    }
}
