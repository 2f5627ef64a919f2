using RangeF.Core.Exact;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Core.Cases;

/// <summary>The zones of an axis from one up to and with another.</summary>
internal readonly record struct Zones(int First, int Last)
{
    public bool Contains(int zone) => First <= zone && zone <= Last;
}

/// <summary>
/// The tests that compare the same difference u(a) − v(b), each with a constant. Their cuts divide its values into
/// zones, numbered from the lowest. So x − y > −r and x − y ≥ r leave three zones, of which |x − y| &lt; r is zone 1.
/// </summary>
internal sealed class Axis
{
    private readonly Dictionary<int, Rational> _constantByKeys;
    private readonly Cut[] _cuts;

    private Axis(IEnumerable<(CompiledTest Test, Rational Constant)> tests)
    {
        _constantByKeys = tests
            .DistinctBy(each => each.Test.Keys)
            .ToDictionary(each => each.Test.Keys, each => each.Constant);
        _cuts = [.. tests.SelectMany(each => CutsOf(each.Test)).DistinctBy(Place).OrderBy(Place)];
    }

    public Zones All => new(0, _cuts.Length);

    /// <summary>The axes of some terms' tests, with those first that most terms have.</summary>
    public static List<Axis> Of(List<CompiledTerm> terms, Rewriter rewriter) =>
    [
        .. from test in terms.SelectMany(term => term.Tests)
           let left = rewriter.Split(rewriter.Function.Keys[test.Keys].Left)
           let right = rewriter.Split(rewriter.Function.Keys[test.Keys].Right)
           group (test, right.Constant - left.Constant) by (left.Varying, right.Varying) into alike
           orderby alike.Count() descending
           select new Axis(alike),
    ];

    /// <summary>Where a term's tests on this axis all hold.</summary>
    public Zones ZonesOf(CompiledTerm term)
    {
        Zones zones = All;
        foreach (CompiledTest test in term.Tests)
        {
            if (!_constantByKeys.ContainsKey(test.Keys))
                continue;

            int[] cuts = Array.ConvertAll(
                CutsOf(test), cut => Array.FindIndex(_cuts, each => Place(each) == Place(cut)));
            int first = test.Operator is Operator.Less or Operator.AtMost ? 0 : cuts[0] + 1;
            int last = test.Operator is Operator.Greater or Operator.AtLeast ? _cuts.Length : cuts[^1];
            zones = new Zones(Math.Max(zones.First, first), Math.Min(zones.Last, last));
        }

        return zones;
    }

    /// <summary>The tests that hold in just these zones.</summary>
    public IEnumerable<CompiledTest> TestsOf(Zones zones)
    {
        Cut? lower = zones.First > 0 ? _cuts[zones.First - 1] : null;
        Cut? upper = zones.Last < _cuts.Length ? _cuts[zones.Last] : null;
        if (lower is not null && upper is not null && lower.At == upper.At)
        {
            yield return new CompiledTest(Operator.Equal, lower.Keys);
            yield break;
        }

        if (lower is not null)
            yield return new CompiledTest(lower.IsAbove ? Operator.Greater : Operator.AtLeast, lower.Keys);

        if (upper is not null)
            yield return new CompiledTest(upper.IsAbove ? Operator.AtMost : Operator.Less, upper.Keys);
    }

    private static (Rational At, bool IsAbove) Place(Cut cut) => (cut.At, cut.IsAbove);

    private Cut[] CutsOf(CompiledTest test)
    {
        var below = new Cut(_constantByKeys[test.Keys], IsAbove: false, test.Keys);
        Cut above = below with { IsAbove = true };
        return test.Operator switch
        {
            Operator.Equal => [below, above],
            Operator.Greater or Operator.AtMost => [above],
            _ => [below],
        };
    }

    /// <summary>
    /// Just above a constant or just below it, with keys that compare the difference with that constant.
    /// </summary>
    private sealed record Cut(Rational At, bool IsAbove, int Keys);
}
