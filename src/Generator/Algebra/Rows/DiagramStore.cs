namespace RangeF.Generator.Algebra.Rows;

/// <summary>Makes the atoms and the nodes of one function, each once, and remembers their sums and products.</summary>
internal sealed class DiagramStore
{
    private readonly Dictionary<(int Column, Sides Side), Variable> _variables = [];
    private readonly Dictionary<Node, Subject> _subjects = [];
    private readonly Dictionary<(Atom, ValueList<Branch>), Node> _nodes = [];
    private readonly Dictionary<(Node, Diagram), Diagram> _sums = [];
    private readonly Dictionary<(Node, Node), Diagram> _products = [];
    private readonly Node _one;

    public DiagramStore(Space space)
    {
        Space = space;
        _one = new Node(this, null, ValueList<Branch>.Empty);
    }

    public Space Space { get; }

    public Diagram Of(Rational constant) => new(constant, _one);

    public Diagram Of(Atom atom, Step step) => Make(atom, new() { [step] = Of(1) });

    public Diagram Of(Variable variable) => Of(variable, variable.HasPowers ? new Step(1, null) : Step.Set);

    /// <summary>The condition that an atom lies in a slab.</summary>
    public Diagram Within(Atom atom, Slab slab) =>
        Of(atom, new Step(0, slab.From)) - (slab.To is null ? Of(0) : Of(atom, new Step(0, slab.To)));

    public Variable Variable(int column, ColumnKind kind, Sides side)
    {
        if (!_variables.TryGetValue((column, side), out Variable? variable))
        {
            variable = new Variable(column, kind, side, NextAtom());
            _variables[(column, side)] = variable;
        }

        return variable;
    }

    public Subject Subject(Node polynomial)
    {
        if (!_subjects.TryGetValue(polynomial, out Subject? subject))
        {
            subject = new Subject(new Diagram(1, polynomial), NextAtom());
            _subjects[polynomial] = subject;
        }

        return subject;
    }

    public Diagram Add(Diagram left, Diagram right)
    {
        Space.Spend(1, left.Scale.Bits + right.Scale.Bits);
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;

        if (left.Node == right.Node)
            return left.Primitive * (left.Scale + right.Scale);

        Diagram relative = right * (1 / left.Scale);
        if (!_sums.TryGetValue((left.Node, relative), out Diagram sum))
        {
            Atom top = TopOf(left, right);
            sum = Collect(top, left.Primitive.BranchesOn(top).Concat(relative.BranchesOn(top)));
            _sums[(left.Node, relative)] = sum;
        }

        return sum * left.Scale;
    }

    public Diagram Multiply(Diagram left, Diagram right)
    {
        Space.Spend(1, left.Scale.Bits + right.Scale.Bits);
        if (left.Top is null || right.Top is null)
            return left.Top is null ? right * left.Scale : left * right.Scale;

        if (!_products.TryGetValue((left.Node, right.Node), out Diagram product))
        {
            Atom top = TopOf(left, right);
            IEnumerable<Branch> products =
                from first in left.Primitive.BranchesOn(top)
                from second in right.Primitive.BranchesOn(top)
                select new Branch(first.Step * second.Step, first.Child * second.Child);
            product = Collect(top, products);
            _products[(left.Node, right.Node)] = product;
        }

        return product * (left.Scale * right.Scale);
    }

    private static Atom TopOf(Diagram left, Diagram right) =>
        left.Top is { } atom && (right.Top is null || atom.IsAbove(right.Top)) ? atom : right.Top!;

    /// <summary>
    /// The sign that a node leaves outside. A condition gets the scale 1, and so does a polynomial with a positive
    /// leading coefficient, also where a condition cuts it off.
    /// </summary>
    private static int SignOf(Atom atom, Branch[] branches)
    {
        Diagram first = branches[0].Child;
        Diagram last = branches[branches.Length - 1].Child;
        bool isCondition = branches.All(branch => branch.Child.Degree == 0);
        return (!atom.HasPowers && (isCondition || last == -first) ? first : last).Scale.Sign;
    }

    private Diagram Collect(Atom atom, IEnumerable<Branch> branches)
    {
        SortedDictionary<Step, Diagram> children = [];
        foreach ((Step step, Diagram child) in branches)
            children[step] = children.TryGetValue(step, out Diagram earlier) ? earlier + child : child;

        return Make(atom, children);
    }

    private Diagram Make(Atom atom, SortedDictionary<Step, Diagram> children)
    {
        Branch[] branches =
            [.. children.Where(child => !child.Value.IsZero).Select(child => new Branch(child.Key, child.Value))];
        if (branches.All(branch => branch.Step == default))
            return branches.Length == 0 ? Of(0) : branches[0].Child;

        Rational scale = Rational.CommonDivisor(branches.Select(branch => branch.Child.Scale)) * SignOf(atom, branches);
        var coprime = branches.Select(branch => branch with { Child = branch.Child * (1 / scale) }).ToValueList();
        Space.Spend(2 * branches.Length, coprime.Max(branch => branch.Child.Scale.Bits));
        if (!_nodes.TryGetValue((atom, coprime), out Node? node))
        {
            node = new Node(this, atom, coprime);
            _nodes[(atom, coprime)] = node;
        }

        return new Diagram(scale, node);
    }

    private int NextAtom()
    {
        int count = _variables.Count + _subjects.Count;
        return count < Limits.Atoms
            ? count
            : throw new LimitException($"it has more than {Limits.Atoms} columns and one-sided comparisons");
    }
}
