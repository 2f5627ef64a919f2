using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Core.Cases;

/// <summary>
/// The pairs that pass some tests. No pair is in two cases, and f is zero for a pair that is in none.
/// </summary>
/// <param name="Tests">What its pairs pass.</param>
/// <param name="Weight">What each of them adds, or null if that still depends on further tests.</param>
internal sealed record Case(List<CompiledTest> Tests, Polynomial? Weight)
{
    public List<CompiledTest> Equalities => Tests.FindAll(test => test.Operator == Operator.Equal);

    public List<CompiledTest> Orders => Tests.FindAll(test => test.Operator != Operator.Equal);
}

/// <summary>
/// Finds where f is not zero. Its terms overlap and cancel: a box in three columns is eight terms that each hold for
/// an eighth of all pairs. As a case it is six comparisons, which few pairs pass. This tries each zone of each axis
/// in turn, and drops the terms that fail there or cancel.
/// </summary>
internal sealed class CaseSplit
{
    private readonly List<Axis> _axes;
    private readonly List<Part> _parts;

    public CaseSplit(List<CompiledTerm> terms, Rewriter rewriter)
    {
        _axes = Axis.Of(terms, rewriter);
        _parts = terms.ConvertAll(
            term => new Part(_axes.ConvertAll(axis => axis.ZonesOf(term)), rewriter.WeightOf(term, [])));
    }

    /// <summary>If there would be too many cases, they leave the last axes out, and so lose their weights.</summary>
    public List<Case> Cases(int mostCases)
    {
        for (int axes = _axes.Count; ; axes--)
        {
            List<Case> cases = [.. Split(_parts, 0, axes, []).Take(mostCases + 1)];
            if (cases.Count <= mostCases)
                return cases;
        }
    }

    /// <summary>
    /// Adds up the parts that the axes from one on do not tell apart, and drops those that come to zero.
    /// </summary>
    private static List<Part> Merge(List<Part> parts, int axis) =>
    [
        .. from part in parts
           group part by string.Join(' ', part.Zones.Skip(axis).Select(zones => (zones.First, zones.Last))) into alike
           let weight = Polynomial.Sum(alike.Select(part => part.Weight))
           where !weight.IsZero
           select alike.First() with { Weight = weight },
    ];

    private IEnumerable<Case> Split(List<Part> parts, int axis, int axes, List<CompiledTest> tests)
    {
        parts = Merge(parts, axis);
        if (parts.Count == 0)
            return [];

        if (axis == axes)
            return [new Case(tests, axis == _axes.Count ? parts[0].Weight : null)];

        return Runs(parts, axis).SelectMany(run => Split(
            parts.FindAll(part => part.Zones[axis].Contains(run.First)),
            axis + 1,
            axes,
            [.. tests, .. _axes[axis].TestsOf(run)]));
    }

    /// <summary>The runs of zones in which the same parts hold.</summary>
    private IEnumerable<Zones> Runs(List<Part> parts, int axis)
    {
        int first = 0;
        for (int zone = 0; zone <= _axes[axis].All.Last; zone++)
        {
            bool changes = parts.Exists(part => part.Zones[axis].Contains(zone) != part.Zones[axis].Contains(zone + 1));
            if (changes || zone == _axes[axis].All.Last)
            {
                yield return new Zones(first, zone);
                first = zone + 1;
            }
        }
    }

    /// <summary>A weight, and for each axis the zones in which it counts.</summary>
    private sealed record Part(List<Zones> Zones, Polynomial Weight);
}
