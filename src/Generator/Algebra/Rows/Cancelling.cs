namespace RangeF.Generator.Algebra.Rows;

/// <summary>Removes terms in disguise, such as (x − y)·[x = y], or [r = 0]·([x + r > y] − [x > y]).</summary>
internal static class Cancelling
{
    /// <summary>True is a proof. False is not: the columns may be related in ways that no algebra sees.</summary>
    public static bool IsZero(RowSum f) => Tidy(f).IsZero;

    public static RowSum Tidy(RowSum f)
    {
        while (MergeCoinciding(f) is { } merged)
            f = merged;

        return DropVanishing(f);
    }

    public static RowSum DropVanishing(RowSum f) => new(f.Rows, f.Terms.Where(term => !Vanishes(term)));

    /// <summary>
    /// Where two boundaries coincide, weight can move between their terms. This makes one such move, if it cancels the
    /// two weights there, or else if it leaves nothing of a term.
    /// </summary>
    private static RowSum? MergeCoinciding(RowSum f)
    {
        Move[] moves = [.. Moves(f)];
        Move? best = moves.FirstOrDefault(move => move.Cancels) ?? moves.FirstOrDefault(move => move.Empties);
        return best is null ? null : f - f.Rows.Of(best.From, best.Taken) + f.Rows.Of(best.To, best.Added);
    }

    private static IEnumerable<Move> Moves(RowSum f)
    {
        Dictionary<Conjunction, Diagram> weights = f.Terms.ToDictionary(term => term.Tests, term => term.Weight);
        ILookup<(Conjunction, bool), Test> alike = f.Terms
            .SelectMany(term => term.Tests.Tests, (term, test) => (Others: term.Tests.Without(test), Test: test))
            .ToLookup(each => (each.Others, each.Test.IsEquality), each => each.Test);
        foreach ((Conjunction tests, Diagram weight) in f.Terms.Where(term => term.Weight.Top is not null))
        {
            foreach (Test test in tests.Tests)
            {
                Conjunction others = tests.Without(test);
                foreach (Test twin in alike[(others, test.IsEquality)])
                {
                    if (test.Boundary.RelativeTo(twin.Boundary) is ({ Sign: > 0 }, { Top: not null } gap)
                        && gap.WhereZero() is var coincide
                        && weight * coincide is { IsZero: false } part)
                    {
                        Conjunction to = others.With(twin);
                        Diagram opposite = weights[to] * coincide;
                        bool cancels = Vanishes(part + opposite, []);
                        yield return new Move(tests, part, to, cancels ? -opposite : part, cancels, part == weight);
                    }
                }
            }
        }
    }

    private static bool Vanishes(WeightedTests term)
    {
        Diagram weight = term.Tests.Tests
            .Where(test => test.IsEquality)
            .Aggregate(term.Weight, (reduced, test) => Reduce(reduced, test.Boundary.Difference));
        return Vanishes(weight, []);
    }

    private static bool Vanishes(Diagram weight, Dictionary<Node, bool> known)
    {
        if (weight.Top is not { } atom || weight.Degree == 0)
            return weight.IsZero;

        if (!known.TryGetValue(weight.Node, out bool vanishes))
        {
            Diagram ValueIn(Slab slab) => slab.IsPoint && atom is Subject subject
                ? Reduce(slab.Value, subject.Polynomial - slab.From!.At)
                : slab.Value;

            IEnumerable<Diagram> parts = atom.HasPowers
                ? weight.Node.Branches.Select(branch => branch.Child)
                : weight.SlabsOn(atom).Select(ValueIn);
            vanishes = parts.All(part => Vanishes(part, known));
            known[weight.Node] = vanishes;
        }

        return vanishes;
    }

    /// <summary>An equal weight where <paramref name="zero"/> is 0, with one variable less if that is linear.</summary>
    public static Diagram Reduce(Diagram weight, Diagram zero)
    {
        if (weight.Degree == 0 || zero.Degree != 1 || zero.Nodes().Any(node => node.Atom is { HasPowers: false }))
            return weight;

        Diagram last = zero;
        while (last.Base.Top is not null)
            last = last.Base;

        DiagramStore store = weight.Store;
        var variable = (Variable)last.Top!;
        Rational coefficient = last.BranchesOn(variable).Last().Child.Scale;
        Diagram solved = store.Of(variable) - zero * (1 / coefficient);
        return weight.Map((atom, step) => atom == variable
            ? Enumerable.Repeat(solved, step.Power).Aggregate((power, factor) => power * factor)
            : store.Of(atom, step));
    }

    private sealed record Move(
        Conjunction From, Diagram Taken, Conjunction To, Diagram Added, bool Cancels, bool Empties);
}
