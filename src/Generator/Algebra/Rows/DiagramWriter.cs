namespace RangeF.Generator.Algebra.Rows;

/// <summary>Writes diagrams as short expressions, with their common factors outside.</summary>
internal sealed class DiagramWriter(Func<Variable, Reference> refer)
{
    private readonly Dictionary<Node, Expression> _written = [];

    public Expression Write(Diagram diagram)
    {
        if (diagram.Top is not { } atom)
            return Expression.Of(diagram.Scale);

        if (!_written.TryGetValue(diagram.Node, out Expression? expression))
        {
            IEnumerable<Expression> parts = Parts(diagram.Primitive, atom).Select(part => Write(part, atom));
            expression = parts.Aggregate((sum, part) => sum + part);
            _written[diagram.Node] = expression;
        }

        diagram.Store.Space.Spend(expression.Size);
        return diagram.Degree == 0 ? Expression.Of(diagram.Scale) * expression : expression * diagram.Scale;
    }

    /// <summary>The diagram as Σ left · right, where each left depends on the top atom alone.</summary>
    private static Factors[] Parts(Diagram diagram, Atom atom)
    {
        DiagramStore store = diagram.Store;
        Factors[] Gather(IEnumerable<Factors> products) =>
        [
            .. from product in products.Reverse()
               where !product.Right.IsZero
               group product.Left * product.Right.Scale by product.Right.Primitive into lefts
               select new Factors(lefts.Aggregate((sum, left) => sum + left), lefts.Key),
        ];

        Factors[] bySteps =
            Gather(diagram.Node.Branches.Select(branch => new Factors(store.Of(atom, branch.Step), branch.Child)));
        if (atom.HasPowers)
            return bySteps;

        Factors[] bySlabs =
            Gather(diagram.SlabsOn(atom).Select(slab => new Factors(store.Within(atom, slab), slab.Value)));
        return SizeOf(bySlabs) < SizeOf(bySteps) ? bySlabs : bySteps;

        static double SizeOf(Factors[] parts) => parts.Sum(part => 1 + part.Right.Node.Size);
    }

    private Expression Write(Factors part, Atom atom)
    {
        Diagram ofAtom = part.Left.Primitive;
        Expression first = atom.HasPowers ? Powers(ofAtom, (Variable)atom) : Cases(ofAtom, atom);
        Expression product = part.Right.Top is null ? first : first * Write(part.Right);
        return product * part.Left.Scale;
    }

    private Expression Powers(Diagram polynomial, Variable variable) => Expression.Sum(
        from branch in polynomial.BranchesOn(variable).Reverse()
        let factors = Enumerable.Repeat<Operand>(refer(variable), branch.Step.Power)
        select new Addend(branch.Child.Scale, factors.ToValueList()));

    /// <summary>A function of one atom that is constant between its cuts.</summary>
    private Expression Cases(Diagram steps, Atom atom)
    {
        if (steps.Top is null)
            return Expression.Of(steps.Scale);

        if (atom is not Subject subject)
            return Expression.Of(steps.Base.Scale) + Expression.Of((steps - steps.Base).Scale, refer((Variable)atom));

        // A point that differs from both its neighbours alike is one equality.
        List<Slab> slabs = steps.SlabsOn(atom);
        for (int i = 1; i + 1 < slabs.Count; i++)
        {
            if (slabs[i].IsPoint && slabs[i - 1].Value == slabs[i + 1].Value)
            {
                Rational excess = slabs[i].Value.Scale - slabs[i - 1].Value.Scale;
                Diagram rest = steps - steps.Store.Within(atom, slabs[i]) * excess;
                return Cases(rest, atom) + Expression.Of(excess, Compare(subject, Relation.Equal, slabs[i].From!.At));
            }
        }

        return Expression.Sum(
            from slab in slabs
            where !slab.Value.IsZero
            select new Addend(slab.Value.Scale, Bounds(subject, slab).ToValueList()));
    }

    private IEnumerable<Operand> Bounds(Subject subject, Slab slab)
    {
        if (slab.From is { } from)
            yield return Compare(subject, from.IsStrict ? Relation.Greater : Relation.AtLeast, from.At);

        if (slab.To is { } to)
            yield return Compare(subject, to.IsStrict ? Relation.AtMost : Relation.Less, to.At);
    }

    /// <summary>With whole coefficients, and the negative addends moved to the right.</summary>
    private Indicator Compare(Subject subject, Relation relation, Rational bound)
    {
        ILookup<bool, Addend> isPositive =
            (Write(subject.Polynomial) * bound.Denominator).Addends.ToLookup(addend => addend.Coefficient.Sign > 0);
        Expression right = Expression.Sum(isPositive[false]) * -1 + Expression.Of(bound.Numerator);
        return new Indicator(Expression.Sum(isPositive[true]), relation, right);
    }
}
