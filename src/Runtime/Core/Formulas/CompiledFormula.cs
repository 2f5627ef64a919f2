using System.Numerics;
using RangeF.Core.Exact;
using RangeF.Core.Predicates;

namespace RangeF.Core.Formulas;

/// <summary>The keys u(a) and v(b). All tests that compare the two share one ranking.</summary>
internal sealed record KeyNodes(Node Left, Node Right);

/// <summary>A comparison of the keys at an index of <see cref="CompiledFormula.Keys"/>.</summary>
internal sealed record CompiledTest(Operator Operator, int Keys);

/// <summary>Coefficient · Left(a) · Right(b)</summary>
internal sealed record WeightProduct(Dyadic Coefficient, Node Left, Node Right);

/// <summary>
/// The pairs whose items both pass their masks, and which pass all tests, each add the sum of the weights.
/// </summary>
internal sealed record CompiledTerm(
    List<CompiledTest> Equalities,
    List<CompiledTest> Orders,
    Node LeftMask,
    Node RightMask,
    List<WeightProduct> Weights)
{
    public IEnumerable<CompiledTest> Tests => Equalities.Concat(Orders);
}

/// <summary>
/// A formula for one query: its parameters are constants, and its columns hold integers or doubles. Every number in it
/// then has a power of two as its denominator, and f is the sum of the terms over one odd <see cref="Divisor"/>.
/// </summary>
internal sealed class CompiledFormula(Formula formula, Binding[] bindings)
{
    // Neither changes once it is made, so a thread that loses a race only repeats the work.
    private volatile Regrouping? _byLeft;
    private volatile Regrouping? _byRight;

    public Formula Formula => formula;

    /// <summary>What the columns take for each item, at most.</summary>
    public required long ColumnBytes { get; init; }

    /// <summary>No node is added to it once the function is made.</summary>
    public required NodeTable Nodes { get; init; }

    public int NodeCount => Nodes.Count;

    /// <summary>Those of <see cref="ReadOrder.Guards"/>.</summary>
    public required List<Node> Guards { get; init; }

    public required List<KeyNodes> Keys { get; init; }

    public required List<CompiledTerm> Terms { get; init; }

    public required BigInteger Divisor { get; init; }

    public int MostComparisons
    {
        get
        {
            int most = 0;
            foreach (CompiledTerm term in Terms)
                most = Math.Max(most, term.Orders.Count);

            return most;
        }
    }

    /// <summary>The test, if all that f does is count the pairs that pass one comparison.</summary>
    public CompiledTest? OnlyComparison =>
        Terms is [{ Equalities: [], Orders: [var order], Weights: [{ Left.IsOne: true, Right.IsOne: true }] }]
            ? order
            : null;

    /// <summary>The terms' products, gathered by left weight.</summary>
    public Regrouping ByLeft => _byLeft ??= new Regrouper(targetsAreLeft: true).Regroup(Terms);

    public Regrouping ByRight => _byRight ??= new Regrouper(targetsAreLeft: false).Regroup(Terms);

    /// <summary>The bits that a weight's limbs must leave free for the regroupings.</summary>
    public int BitsAddedTo(Node weight) => Math.Max(ByLeft.BitsAddedTo(weight), ByRight.BitsAddedTo(weight));

    /// <summary>Other terms on the same columns. The nodes and the keys start with this function's.</summary>
    public CompiledFormula With(NodeTable nodes, List<KeyNodes> keys, List<CompiledTerm> all) => new(formula, bindings)
    {
        ColumnBytes = ColumnBytes,
        Nodes = nodes,
        Guards = Guards,
        Keys = keys,
        Terms = all,
        Divisor = Divisor,
    };

    public bool IsFor(Binding[] others)
    {
        for (int source = 0; source < bindings.Length; source++)
        {
            if (bindings[source] != others[source])
                return false;
        }

        return true;
    }
}
