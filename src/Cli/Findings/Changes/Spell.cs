using RangeF.Cli.Analysis;
using RangeF.Cli.Analysis.Shifts;

namespace RangeF.Cli.Findings;

/// <summary>
/// The runs since a change for the worse, beside those before it. A shared runner switches between speeds and has slow
/// spells, and each is a significant change. A regression differs from them: it still holds, and its level is new.
/// </summary>
internal sealed class Spell
{
    /// <summary>The runs before a change that show what is usual. Older ones are of other code and machines.</summary>
    public const int Memory = 30;

    // A level that has lasted this long is no passing spell.
    private const int SettledRuns = 10;

    // A run this many standard deviations from a level is not of that level.
    private const double Apart = 2;

    private readonly Gate _gate;

    // All are signed, so that greater is worse.
    private readonly double[] _earlier;
    private readonly double[] _since;
    private readonly double _usual;
    private readonly double _noise;

    /// <param name="values">The series' values, or its relative ones.</param>
    public Spell(SeriesChanges series, double[] values, Change change, Gate gate)
    {
        int sign = gate.SignOf(series.Series);
        _gate = gate;
        _earlier = Array.ConvertAll(values[MemoryStart(series, change)..change.Index], value => sign * value);
        _since = Array.ConvertAll(values[change.Index..], value => sign * value);
        _usual = Medians.Of(_earlier);
        _noise = CleanRuns.NoiseOf(_earlier);
    }

    /// <summary>Whether the last run is still bad. One that is not may be the fix, so it is believed at once.</summary>
    public bool Holds
    {
        get
        {
            double level = Medians.Of(_since[^Math.Min(_since.Length, Memory)..]);
            return level - _since[^1] <= Apart * _noise || !IsBack(_since[^1], _usual, level);
        }
    }

    /// <summary>Whether it is worse than anything that the series has lately done by itself.</summary>
    public bool IsNew
    {
        get
        {
            if (!_gate.IsLarge(Change.ShareOf(_usual, Medians.Of(_since))))
                return false;
            if (_since.Length >= SettledRuns)
                return true;

            // One run in four may be lucky.
            double reached = _since.Order().ElementAt((_since.Length - 1) / 4);
            double worstRun = _earlier.Max();
            if (_since.Length <= 2)
                return reached - worstRun > worstRun - _usual;
            double worstPair = _earlier.Zip(_earlier.Skip(1), Math.Min).DefaultIfEmpty(worstRun).Max();
            return reached - worstPair > _noise;
        }
    }

    /// <summary>Whether a signed value has left a bad level for the good one before it.</summary>
    public bool IsBack(double value, double good, double bad) =>
        value - good < bad - value && (value - good <= Apart * _noise || !_gate.IsLarge(Change.ShareOf(good, value)));

    /// <summary>One settled step ends the memory. Several are a runner that switches, and are kept.</summary>
    private static int MemoryStart(SeriesChanges series, Change change)
    {
        int start = Math.Max(0, change.Index - Memory);
        int[] steps = [.. series.Found.Select(other => other.Index).Where(at => at > start && at < change.Index)];
        return steps is [int only] && change.Index - only >= SettledRuns ? only : start;
    }
}
