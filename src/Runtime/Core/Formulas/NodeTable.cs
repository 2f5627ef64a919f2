using System.Numerics;
using RangeF.Core.Exact;

namespace RangeF.Core.Formulas;

/// <summary>
/// A constant times a node. Constants stay outside for as long as they can, as there they cost nothing for each item.
/// </summary>
internal sealed record Scaled(Rational Factor, Node Node);

/// <summary>Makes the nodes of one formula, in a canonical form, and each of them once.</summary>
internal sealed class NodeTable
{
    private readonly Dictionary<Node, Node> _nodes = [];

    public NodeTable() => One = Share(new Node(Operation.Constant, [], []) { IsFlag = true });

    /// <summary>A copy, to which further nodes can be added.</summary>
    public NodeTable(NodeTable other)
    {
        _nodes = new(other._nodes);
        One = other.One;
    }

    public Node One { get; }

    public int Count => _nodes.Count;

    public Scaled Constant(Rational value) => new(value, One);

    public Node Column(int source, bool isFlag) => Share(new Node(Operation.Read, [], [], source) { IsFlag = isFlag });

    /// <summary>
    /// The odd part of what the coefficients share goes outside. What stays has a power of two as its denominator.
    /// </summary>
    public Scaled Add(Scaled a, Scaled b)
    {
        List<Scaled> parts = [];
        AddParts(parts, a);
        AddParts(parts, b);
        if (parts.Count <= 1)
            return parts.Count == 0 ? Constant(Rational.Zero) : parts[0];

        Rational shared = Rational.Zero;
        foreach (Scaled part in parts)
            shared = Rational.GreatestCommonDivisor(shared, part.Factor);

        shared /= Rational.PowerOfTwo(shared.Twos);
        return new Scaled(shared, Sum(parts, shared));
    }

    public Scaled Multiply(Scaled a, Scaled b)
    {
        Rational factor = a.Factor * b.Factor;
        List<Node> factors = [];
        AddFactors(factors, a.Node);
        AddFactors(factors, b.Node);
        return new Scaled(factor, factor.IsZero ? One : Product(factors));
    }

    /// <summary><see cref="Operation.IsPositive"/> or <see cref="Operation.IsZero"/>.</summary>
    public Scaled Test(Operation operation, Scaled input)
    {
        int sign = input.Factor.Numerator.Sign;
        if (input.Node.IsOne)
            return Constant(sign == (operation == Operation.IsZero ? 0 : 1) ? Rational.One : Rational.Zero);

        Node signed = NodeOf(new Scaled(new BigInteger(sign), input.Node));
        return new Scaled(Rational.One, Share(new Node(operation, [signed], []) { IsFlag = true }));
    }

    /// <summary>With the factor inside. Its denominator is a power of two.</summary>
    public Node NodeOf(Scaled scaled)
    {
        List<Scaled> parts = [];
        AddParts(parts, scaled);
        return parts is [Scaled only] && only.Factor == Rational.One ? only.Node : Sum(parts, Rational.One);
    }

    /// <summary>A product as its factors that are flags, and its others.</summary>
    public (Node Flag, Node Others) SplitFlags(Node product)
    {
        List<Node> factors = [];
        AddFactors(factors, product);
        return (Product(factors.FindAll(factor => factor.IsFlag)), Product(factors.FindAll(factor => !factor.IsFlag)));
    }

    /// <summary>Keeps the parts in order of node, and merges those of one node.</summary>
    private static void AddParts(List<Scaled> parts, Scaled scaled)
    {
        Node node = scaled.Node;
        if (node.Operation == Operation.Sum)
        {
            for (int k = 0; k < node.Inputs.Length; k++)
                AddParts(parts, new Scaled(scaled.Factor * node.Coefficients[k].Value, node.Inputs[k]));

            return;
        }

        int place = PlaceFor(node, parts.ConvertAll(part => part.Node));
        if (place < parts.Count && parts[place].Node == node)
        {
            scaled = new Scaled(scaled.Factor + parts[place].Factor, node);
            parts.RemoveAt(place);
        }

        if (!scaled.Factor.IsZero)
            parts.Insert(place, scaled);
    }

    /// <summary>Keeps the factors in order of node. A flag is its own square.</summary>
    private static void AddFactors(List<Node> factors, Node node)
    {
        if (node.Operation == Operation.Product)
        {
            AddFactors(factors, node.Inputs[0]);
            AddFactors(factors, node.Inputs[1]);
        }
        else if (!node.IsOne && !(node.IsFlag && factors.Contains(node)))
        {
            factors.Insert(PlaceFor(node, factors), node);
        }
    }

    private static int PlaceFor(Node node, List<Node> sorted) =>
        sorted.FindLastIndex(each => each.Index < node.Index) + 1;

    private Node Sum(List<Scaled> parts, Rational divisor)
    {
        Node[] inputs = [.. parts.ConvertAll(part => part.Node)];
        Dyadic[] coefficients = [.. parts.ConvertAll(part => new Dyadic(part.Factor / divisor))];
        bool isNegatedFlag = inputs is [{ IsOne: true }, { IsFlag: true }]
            && coefficients[0].Value == Rational.One
            && coefficients[1].Value == BigInteger.MinusOne;
        return Share(new Node(Operation.Sum, inputs, coefficients) { IsFlag = isNegatedFlag });
    }

    private Node Product(List<Node> factors)
    {
        Node product = One;
        foreach (Node factor in factors)
        {
            product = product.IsOne
                ? factor
                : Share(
                    new Node(Operation.Product, [product, factor], []) { IsFlag = product.IsFlag && factor.IsFlag });
        }

        return product;
    }

    private Node Share(Node node)
    {
        if (_nodes.TryGetValue(node, out Node? known))
            return known;

        node.Index = _nodes.Count;
        _nodes.Add(node, node);
        return node;
    }
}
