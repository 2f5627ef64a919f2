using RangeF.Cli.Analysis;

namespace RangeF.Cli.Findings;

/// <summary>
/// Decides which changes are significant among all those of a run, which are regressions, and which is worst.
/// </summary>
internal sealed class ChangeJudge(ChangeSettings settings, bool isMany)
{
    private Gate Gate => settings.Gate;

    public SeriesChanges[] Judge(SeriesChanges[] all)
    {
        // Many plain old changes would make it easy for a doubtful new one to pass, so the gate's are corrected apart.
        Queue<double> ofConcern = QValuesOf(all, concernsGate: true);
        Queue<double> others = QValuesOf(all, concernsGate: false);
        return Array.ConvertAll(all, each => each with { Found = Array.ConvertAll(each.Found, c => Judge(each, c)) });

        Change Judge(SeriesChanges each, Change change)
        {
            double? q = isMany ? (ConcernsGate(each, change) ? ofConcern : others).Dequeue() : null;
            bool isSignificant = (q ?? change.P) <= settings.Alpha;
            Standing standing = isSignificant ? StandingOf(each, change) : Standing.None;
            return change with { Q = q, IsSignificant = isSignificant, Standing = standing };
        }
    }

    public IEnumerable<SeriesChanges> WorstFirst(SeriesChanges[] all) =>
        all.OrderByDescending(each => each.Found.Select(change => Badness(each, change)).DefaultIfEmpty().Max());

    /// <summary>
    /// Orders changes: regressions, others that concern the gate, others for the worse, improvements, and the rest.
    /// </summary>
    public (int Kind, double Size) Badness(SeriesChanges each, Change change)
    {
        double harm = Gate.Harm(each.Series, change);
        int kind = change switch
        {
            { IsRegression: true } => 5,
            { Standing: not Standing.None } => 4,
            { IsSignificant: true } => harm > 0 ? 3 : 2,
            _ => 1,
        };
        return (kind, Math.Abs(harm));
    }

    private Standing StandingOf(SeriesChanges each, Change change)
    {
        if (each.IsRetired || !Gate.Concerns(each.Series, change))
            return Standing.None;
        if (!Gate.IsOn)
            return Standing.Regression;

        int sign = Gate.SignOf(each.Series);
        var plain = new Spell(each, each.Values, change, Gate);
        bool Undoes(Change later) =>
            later.Index > change.Index && plain.IsBack(sign * later.After, sign * change.Before, sign * change.After);

        if (each.Found.Any(Undoes))
            return Standing.Recovered;

        // The other methods cannot place a fresh change exactly, and their least size keeps out short spells.
        Spell[] spells = each.Relative is { } relative ? [plain, new(each, relative, change, Gate)] : [plain];
        bool hasLasted = each.Values.Length - change.Index >= settings.MinSizeFor(each.Values);
        if (hasLasted && spells.Any(spell => spell.Holds && (spell.IsNew || settings.Method != ChangeMethod.Gate)))
            return Standing.Regression;
        return plain.Holds ? Standing.Unconfirmed : Standing.Recovered;
    }

    private bool ConcernsGate(SeriesChanges each, Change change) =>
        Gate.IsOn && !each.IsRetired && Gate.Concerns(each.Series, change);

    /// <summary>A series with no change of the kind was tested all the same, and counts as p = 1.</summary>
    private Queue<double> QValuesOf(SeriesChanges[] all, bool concernsGate)
    {
        Change[][] family = Array.ConvertAll(all, each =>
            Array.FindAll(each.Found, change => ConcernsGate(each, change) == concernsGate));
        IEnumerable<double> pValues = family.SelectMany(changes => changes).Select(change => change.P);
        return new(QValues.Of(pValues, unlisted: family.Count(changes => changes.Length == 0)));
    }
}
