namespace RangeF.Benchmarks.Harness;

/// <summary>
/// A table of RangeF against yardsticks. A ratio is a yardstick's time, on one thread, over that of one call of RangeF
/// with all its set-up. Their answers must agree.
/// </summary>
internal abstract class RaceSuite : Suite
{
    private const string OneRow = "--row";

    protected virtual string[] Yardsticks => ["Yardstick"];

    protected virtual int[] ThreadCounts => [1, 2];

    /// <summary>By default the best of three, as the C++ programs time themselves.</summary>
    protected virtual Clock Clock => Timing.BestOfThree;

    /// <summary>RangeF is stopped if its first call takes longer.</summary>
    protected virtual TimeSpan Patience => TimeSpan.FromHours(1);

    public override void Run(string[] arguments)
    {
        if (arguments is [OneRow, string name])
        {
            Measure(Races([name]).Single(race => race.Name == name));
            return;
        }

        Race[] races = [.. Races(arguments).Where(race => !race.IsSlow || arguments.Contains(race.Name))];
        string[] ratios = Yardsticks.Length == 1 ? ["Ratio"] : Array.ConvertAll(Yardsticks, each => $"Over {each}");
        IEnumerable<string> ours = ThreadCounts.SelectMany(
            threads => ratios.Prepend(threads == 1 ? "One thread" : "Two threads"));
        Header(["Work", .. Yardsticks, .. ours]);
        foreach (Race race in races)
        {
            if (race.SwitchedOff is null)
                Measure(race);
            else
                Console.Write(Child.RunSelf([Name, OneRow, race.Name], (race.SwitchedOff, "0")));
        }
    }

    /// <summary>The rows that the arguments ask for.</summary>
    protected abstract IEnumerable<Race> Races(string[] arguments);

    protected static Race[] Chosen(IEnumerable<Race> races, string[] texts) => Chosen(races, race => race.Name, texts);

    private static string Cell(Mark? mark) =>
        mark is null ? "" : Time(mark.Milliseconds) + (mark.Note is null ? "" : $" ({mark.Note})");

    private void Measure(Race race)
    {
        Entrants entrants = race.Prepare();
        IEnumerable<string> ours = ThreadCounts.SelectMany(threads => Cells(race, entrants, OnThreads(threads)));
        Row([race.Name, .. entrants.Marks.Select(Cell), .. ours]);
    }

    private string[] Cells(Race race, Entrants entrants, QueryOptions options)
    {
        try
        {
            using var patience = new CancellationTokenSource(Patience);
            object answers = entrants.Ours(0)(options with { CancellationToken = patience.Token });
            foreach (object expected in entrants.Marks.Select(mark => mark?.Answers).OfType<object>())
                Answers.RequireSame(expected, answers, race.Name);
        }
        catch (OperationCanceledException)
        {
            return [$"over {Time(Patience.TotalMilliseconds)}", .. entrants.Marks.Select(_ => "")];
        }

        double time = (race.Clock ?? Clock)(change =>
        {
            Call call = entrants.Ours(change);
            return () => call(options);
        });
        return [Time(time), .. entrants.Marks.Select(mark => mark is null ? "" : Ratio(mark.Milliseconds / time))];
    }
}
