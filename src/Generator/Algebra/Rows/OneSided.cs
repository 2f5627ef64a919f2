namespace RangeF.Generator.Algebra.Rows;

/// <summary>Conditions on diagrams that need no comparison of one item with the other.</summary>
internal static class OneSided
{
    /// <summary>[diagram > 0], for a diagram of one side, or one that is made of conditions alone.</summary>
    public static Diagram WherePositive(this Diagram diagram)
    {
        DiagramStore store = diagram.Store;
        if (diagram.Degree == 0)
            return CaseByCase(diagram, []);

        Rational constant = diagram.ConstantTerm;
        Diagram varying = diagram - constant;
        bool rises = varying.Scale.Sign > 0;
        var cut = new Cut(-constant / varying.Scale, IsStrict: rises);
        Diagram passes = store.Of(store.Subject(varying.Node), new Step(0, cut));
        return rises ? passes : !passes;
    }

    public static Diagram WhereZero(this Diagram diagram) => !(diagram.WherePositive() + (-diagram).WherePositive());

    /// <summary>
    /// The condition on one side's item, and on what is shared, under which a diagram can be other than zero.
    /// </summary>
    public static Diagram Support(this Diagram diagram, Sides side)
    {
        DiagramStore store = diagram.Store;
        Dictionary<Node, Diagram> known = [];
        return Visit(diagram);

        Diagram Visit(Diagram part)
        {
            if (part.Top is not { } atom)
                return store.Of(part.IsZero ? 0 : 1);

            if (!known.TryGetValue(part.Node, out Diagram support))
            {
                bool isKept = !atom.HasPowers && (atom.Side == side || atom.Side == Sides.Shared);
                IEnumerable<Diagram> cases = isKept
                    ? part.SlabsOn(atom).Select(slab => store.Within(atom, slab) * Visit(slab.Value))
                    : part.Node.Branches.Select(branch => Visit(branch.Child));
                support = cases.Aggregate((any, next) => isKept ? any + next : any | next);
                known[part.Node] = support;
            }

            return support;
        }
    }

    /// <summary>The same function of the other item.</summary>
    public static Diagram Mirror(this Diagram diagram) => diagram.Map((atom, step) =>
    {
        DiagramStore store = diagram.Store;
        if (atom.Side == Sides.Shared)
            return store.Of(atom, step);

        if (atom is Variable variable)
            return store.Of(store.Variable(variable.Column, variable.Kind, Sides.Both ^ atom.Side), step);

        Diagram excess = ((Subject)atom).Polynomial.Mirror() - step.Cut!.At;
        return step.Cut.IsStrict ? excess.WherePositive() : !(-excess).WherePositive();
    });

    private static Diagram CaseByCase(Diagram diagram, Dictionary<Diagram, Diagram> known)
    {
        DiagramStore store = diagram.Store;
        if (diagram.Top is not { } atom)
            return store.Of(diagram.Scale.Sign > 0 ? 1 : 0);

        if (!known.TryGetValue(diagram, out Diagram positive))
        {
            positive = diagram.SlabsOn(atom)
                .Select(slab => store.Within(atom, slab) * CaseByCase(slab.Value, known))
                .Aggregate((sum, next) => sum + next);
            known[diagram] = positive;
        }

        return positive;
    }
}
