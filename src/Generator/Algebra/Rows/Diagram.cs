namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// Where an atom passes <c>From</c> but not <c>To</c>, and a diagram's value there. Null is no bound.
/// </summary>
internal readonly record struct Slab(Cut? From, Cut? To, Diagram Value)
{
    public bool IsPoint => From is not null && From.At == To?.At;
}

/// <summary>
/// A polynomial in columns and in one-sided conditions, as Scale · Node. It is a moment diagram: equal parts are
/// shared, so that long sums and long conjunctions both stay small, and equal polynomials are equal diagrams.
/// </summary>
internal readonly record struct Diagram(Rational Scale, Node Node)
{
    public DiagramStore Store => Node.Store;

    public Atom? Top => Node.Atom;

    public bool IsZero => Scale.IsZero;

    public Rational? Constant => Top is null ? Scale : (Rational?)null;

    public int Degree => Node.Degree;

    public Sides Sides => Node.Sides;

    /// <summary>The multiple with the scale 1.</summary>
    public Diagram Primitive => new(1, Node);

    public Rational ConstantTerm => Top is null ? Scale : Base.ConstantTerm;

    /// <summary>The part that does not depend on the top atom.</summary>
    public Diagram Base => Node.Branches[0].Step == default ? Node.Branches[0].Child * Scale : Store.Of(0);

    public static Diagram operator +(Diagram left, Diagram right) => left.Store.Add(left, right);

    public static Diagram operator -(Diagram diagram) => diagram * -1;

    public static Diagram operator -(Diagram left, Diagram right) => left + -right;

    public static Diagram operator -(Diagram left, Rational right) => left + left.Store.Of(-right);

    public static Diagram operator !(Diagram condition) => -(condition - 1);

    public static Diagram operator |(Diagram left, Diagram right) => left + right - left * right;

    public static Diagram operator *(Diagram left, Diagram right) => left.Store.Multiply(left, right);

    public static Diagram operator *(Diagram diagram, Rational factor) =>
        factor.IsZero ? diagram.Store.Of(0) : diagram with { Scale = diagram.Scale * factor };

    /// <summary>The diagram as branches on an atom that is its top, or above it.</summary>
    public IEnumerable<Branch> BranchesOn(Atom atom)
    {
        Rational scale = Scale;
        return atom == Top
            ? Node.Branches.Select(branch => branch with { Child = branch.Child * scale })
            : [new Branch(default, this)];
    }

    /// <summary>The value between each two cuts on an atom that is the top or above it, from low to high.</summary>
    public List<Slab> SlabsOn(Atom atom)
    {
        List<Slab> slabs = [];
        Cut? from = null;
        Diagram value = Store.Of(0);
        foreach ((Step step, Diagram child) in BranchesOn(atom))
        {
            if (step.Cut is not null)
                slabs.Add(new Slab(from, step.Cut, value));

            from = step.Cut;
            value += child;
        }

        slabs.Add(new Slab(from, null, value));
        return slabs;
    }

    /// <summary>Replaces each step but 1 by a diagram.</summary>
    public Diagram Map(Func<Atom, Step, Diagram> replace)
    {
        DiagramStore store = Store;
        Dictionary<Node, Diagram> mapped = [];
        return Visit(this);

        Diagram Visit(Diagram diagram)
        {
            if (diagram.Top is not { } atom)
                return diagram;

            if (!mapped.TryGetValue(diagram.Node, out Diagram sum))
            {
                sum = store.Of(0);
                foreach ((Step step, Diagram child) in diagram.Node.Branches)
                    sum += step == default ? Visit(child) : replace(atom, step) * Visit(child);

                mapped[diagram.Node] = sum;
            }

            return sum * diagram.Scale;
        }
    }

    /// <summary>The monomials that have no atom of a side.</summary>
    public Diagram Without(Sides side)
    {
        DiagramStore store = Store;
        return (Sides & side) == 0 ? this : Map((atom, step) => atom.Side == side ? store.Of(0) : store.Of(atom, step));
    }

    /// <summary>Each node once, with parents before their children.</summary>
    public IEnumerable<Node> Nodes()
    {
        HashSet<Node> seen = [Node];
        Queue<Node> waiting = new([Node]);
        while (waiting.Count > 0)
        {
            Node node = waiting.Dequeue();
            yield return node;
            foreach (Branch branch in node.Branches.Where(branch => seen.Add(branch.Child.Node)))
                waiting.Enqueue(branch.Child.Node);
        }
    }
}
