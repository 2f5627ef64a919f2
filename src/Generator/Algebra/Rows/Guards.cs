namespace RangeF.Generator.Algebra.Rows;

/// <summary>The code needs a variable's value for the items that meet a one-sided condition.</summary>
internal readonly record struct Use(Variable Variable, Diagram Guard);

/// <summary>A column on one side, read only where its guard is 1. A guard refers only to earlier reads.</summary>
internal sealed record ColumnRead(int Column, Sides Side, Expression? Guard);

/// <summary>
/// Finds the items that each variable is read for: those that any of its uses lets through. Two columns may each guard
/// the other, as in k ? p &amp;&amp; q : q &amp;&amp; p. So a guard sees other columns as far as the code before it has
/// read them.
/// </summary>
internal sealed class Guards
{
    // Each use that widens its variable's guard, with the guard so far.
    private readonly List<Use> _stages = [];
    private readonly Dictionary<int, Reference> _references = [];
    private readonly List<ColumnRead> _reads = [];

    /// <summary>The uses are in the order of the code.</summary>
    public Guards(IEnumerable<Use> uses)
    {
        Dictionary<Variable, Diagram> guards = [];
        foreach ((Variable variable, Diagram guard) in uses)
        {
            bool isKnown = guards.TryGetValue(variable, out Diagram earlier);
            Diagram widened = isKnown ? earlier | guard : guard;
            if (!isKnown || widened != earlier)
            {
                guards[variable] = widened;
                _stages.Add(new Use(variable, widened));
            }
        }
    }

    /// <summary>Those that have been referred to.</summary>
    public IReadOnlyList<ColumnRead> Reads => _reads;

    public Reference Refer(Variable variable) => Refer(variable, _stages.Count);

    private Reference Refer(Variable variable, int before)
    {
        int stage = _stages.FindLastIndex(use => use.Variable == variable);
        if (stage >= before && _stages[stage].Guard.Constant != 1)
            stage = _stages.FindLastIndex(before - 1, use => use.Variable == variable);

        if (!_references.TryGetValue(stage, out Reference? reference))
        {
            Diagram guard = _stages[stage].Guard;
            var writer = new DiagramWriter(other => Refer(other, stage));
            var read = new ColumnRead(variable.Column, variable.Side, guard.Constant == 1 ? null : writer.Write(guard));
            reference = new Reference(_reads.Count);
            _reads.Add(read);
            _references[stage] = reference;
        }

        return reference;
    }
}
