using System.Runtime.Intrinsics;
using RangeF.Benchmarks.Harness;

namespace RangeF.Benchmarks.RangeSums;

/// <summary>
/// The speed table. A ratio is the yardstick's time, on one thread, over RangeF's, with all set-up included.
/// </summary>
internal sealed class RaceSuite : Suite
{
    private const string OneRow = "--row";

    public override string Name => "ranges";

    public override string Summary =>
        "[TEXT...]  Range sums against their yardsticks; only the rows whose names contain a TEXT. The default. "
        + "'inversions, 10⁷' takes minutes, and runs only when named in full.";

    public override void Run(string[] arguments)
    {
        if (arguments is [OneRow, string name])
        {
            Measure(Race.All().Single(race => race.Name == name));
            return;
        }

        Race[] races = Chosen(
            Race.All().Where(race => !race.IsSlow || arguments.Contains(race.Name)), race => race.Name, arguments);
        Header("Work", "Yardstick", "Its time", "One thread", "Ratio (target)", "Two threads", "Ratio (target)");
        foreach (Race race in races)
        {
            if (race.IsWithout512 && Vector512.IsHardwareAccelerated)
                Console.Write(Child.RunSelf([Name, OneRow, race.Name], ("DOTNET_EnableAVX512", "0")));
            else
                Measure(race);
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
            object result = entrants.Ours(options, 0);
            if (answers is not null)
                RequireSame(answers, result as long[] ?? [(long)result], race.Name);

            double ours = race.IsTiny
                ? Timing.Median(() => entrants.Ours(options, 0))
                : Timing.MedianOfSizes(change => entrants.Ours(options, change), race.IsSlow ? 1 : 5);
            return [Time(ours), Ratio(yardstick / ours, target)];
        }
    }
}
