using RangeF.Core.Exact;
using RangeF.Core.Formulas;

namespace RangeF.Core.Cases;

/// <summary>
/// Takes a compiled function's weights apart, and makes other terms of them. It adds nodes to a table of its own, so
/// the function stays as it is. One thread at a time may use it.
/// </summary>
internal sealed class Rewriter(CompiledFormula function)
{
    // A product of larger sums stays whole, at the price of missing that it cancels.
    private const int MostMonomials = 64;

    private readonly NodeTable _nodes = new(function.Nodes);

    public CompiledFormula Function => function;

    public Node One => _nodes.One;

    /// <summary>A key without its constant, and that constant.</summary>
    public (Scaled Varying, Rational Constant) Split(Node key)
    {
        Rational constant = key switch
        {
            { IsOne: true } => Rational.One,
            { Operation: Operation.Sum, Inputs: [{ IsOne: true }, ..] } => key.Coefficients[0].Value,
            _ => Rational.Zero,
        };
        return (_nodes.Add(new Scaled(Rational.One, key), _nodes.Constant(Rational.Zero - constant)), constant);
    }

    /// <summary>Whether two keys differ only by a constant.</summary>
    public bool MoveTogether(Node first, Node second) => Split(first).Varying == Split(second).Varying;

    /// <summary>What a term's pairs each add, with its masks multiplied in.</summary>
    public Polynomial WeightOf(CompiledTerm term, Dictionary<Node, bool> knownFlags)
    {
        var whole = new Polynomial();
        foreach (WeightProduct product in term.Weights)
        {
            Node left = Times(term.LeftMask, product.Left);
            whole.Add(left, Times(term.RightMask, product.Right), product.Coefficient.Value);
        }

        return Expand(whole, knownFlags, knownFlags);
    }

    /// <summary>Multiplies out, and puts in the values of some flags on each side.</summary>
    public Polynomial Expand(Polynomial weight, Dictionary<Node, bool> leftFlags, Dictionary<Node, bool> rightFlags)
    {
        var expanded = new Polynomial();
        foreach (((Node left, Node right), Rational coefficient) in weight)
        {
            foreach (Scaled first in Expand(left, leftFlags))
            {
                foreach (Scaled second in Expand(right, rightFlags))
                    expanded.Add(first.Node, second.Node, coefficient * first.Factor * second.Factor);
            }
        }

        return expanded;
    }

    /// <summary>The flags among a product's factors.</summary>
    public static IEnumerable<Node> FlagsIn(Node product) =>
        product.Operation == Operation.Product ? product.Inputs.SelectMany(FlagsIn)
        : product is { IsFlag: true, IsOne: false } ? [product]
        : [];

    /// <summary>One term for each pair of masks, with as few products as grouping by one side leaves.</summary>
    public IEnumerable<CompiledTerm> TermsOf(
        List<CompiledTest> equalities, List<CompiledTest> orders, Polynomial weight)
    {
        // A mask needs a predicate to go into.
        bool hasTests = equalities.Count + orders.Count > 0;
        return from monomial in weight
               let left = hasTests ? _nodes.SplitFlags(monomial.Key.Left) : (One, monomial.Key.Left)
               let right = hasTests ? _nodes.SplitFlags(monomial.Key.Right) : (One, monomial.Key.Right)
               group new Monomial(monomial.Value, left.Item2, right.Item2) by (left.Item1, right.Item1) into masked
               select new CompiledTerm(equalities, orders, masked.Key.Item1, masked.Key.Item2, Products([.. masked]));
    }

    /// <summary>A column that the function did not read.</summary>
    public Node Column(int index) => _nodes.Column(index, isFlag: false);

    /// <summary>The function with other terms, and perhaps more keys.</summary>
    public CompiledFormula With(IEnumerable<CompiledTerm> terms, params KeyNodes[] moreKeys)
    {
        // Making the terms may add nodes.
        List<CompiledTerm> made = [.. terms];
        return function.With(new NodeTable(_nodes), [.. function.Keys, .. moreKeys], made);
    }

    private Node Times(Node first, Node second) =>
        _nodes.Multiply(new Scaled(Rational.One, first), new Scaled(Rational.One, second)).Node;

    private List<Scaled> Expand(Node node, Dictionary<Node, bool> flags)
    {
        if (flags.TryGetValue(node, out bool isSet))
            return isSet ? [_nodes.Constant(Rational.One)] : [];

        if (node is { Operation: Operation.Sum, IsFlag: false })
        {
            return [.. node.Inputs.SelectMany((input, k) => Expand(input, flags).Select(
                part => part with { Factor = part.Factor * node.Coefficients[k].Value }))];
        }

        if (node.Operation == Operation.Product)
        {
            List<Scaled> firsts = Expand(node.Inputs[0], flags);
            List<Scaled> seconds = Expand(node.Inputs[1], flags);
            if (firsts.Count * seconds.Count <= MostMonomials)
                return [.. firsts.SelectMany(_ => seconds, _nodes.Multiply)];
        }

        return [new Scaled(Rational.One, node)];
    }

    private List<WeightProduct> Products(List<Monomial> monomials)
    {
        var byLeft = monomials.ToLookup(each => each.Left, each => new Scaled(each.Factor, each.Right));
        var byRight = monomials.ToLookup(each => each.Right, each => new Scaled(each.Factor, each.Left));
        bool isByLeft = byLeft.Count < byRight.Count;
        List<WeightProduct> products = [];
        foreach (IGrouping<Node, Scaled> alike in isByLeft ? byLeft : byRight)
        {
            Scaled sum = alike.Aggregate(_nodes.Add);
            var coefficient = new Dyadic(sum.Factor);
            products.Add(isByLeft ? new(coefficient, alike.Key, sum.Node) : new(coefficient, sum.Node, alike.Key));
        }

        return products;
    }

    private sealed record Monomial(Rational Factor, Node Left, Node Right);
}
