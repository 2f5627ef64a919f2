using System.Numerics;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Predicates;

namespace RangeF.Core.Formulas;

/// <summary>
/// Turns a formula's expressions into shared nodes, once its parameters and its columns' units are known.
/// </summary>
internal sealed class Compiler(Formula formula, Source[] sources, Binding[] bindings)
{
    private readonly NodeTable _nodes = new();
    private readonly Dictionary<Expression, Scaled> _simplified = [];
    private readonly List<KeyNodes> _keys = [];
    private readonly List<CompiledTerm> _terms = [];

    public CompiledFormula Compile(long columnBytes)
    {
        BigInteger divisor = OddDivisor();
        foreach (FormulaTerm term in formula.Terms)
            AddTerms(term, new Rational(divisor, formula.Denominator));

        return new CompiledFormula(formula, bindings)
        {
            Guards = formula.ReadOrder.Guards.ConvertAll(guard => ZeroWhere(Simplify(guard))),
            ColumnBytes = columnBytes,
            Nodes = _nodes,
            Keys = _keys,
            Terms = _terms,
            Divisor = divisor,
        };
    }

    private static BigInteger OddPart(BigInteger value) => value >> (int)BigInteger.TrailingZeroCount(value);

    private static Operator Reversed(Operator test) => test switch
    {
        Operator.Greater => Operator.Less,
        Operator.AtLeast => Operator.AtMost,
        _ => test,
    };

    /// <summary>A node that is zero where a scaled one is.</summary>
    private Node ZeroWhere(Scaled scaled) => scaled.Factor.IsZero ? _nodes.NodeOf(scaled) : scaled.Node;

    private BigInteger OddDivisor()
    {
        Rational shared = Rational.One;
        foreach (FormulaTerm term in formula.Terms)
        {
            foreach (Sides weights in term.Weights)
            {
                Rational factor = Simplify(weights.Left).Factor * Simplify(weights.Right).Factor / formula.Denominator;
                shared = Rational.GreatestCommonDivisor(shared, factor);
            }
        }

        return OddPart(shared.Denominator);
    }

    /// <summary>
    /// A flag in a weight becomes a mask on the keys, so that counts stay counts. Each pair of masks is a term of its
    /// own.
    /// </summary>
    private void AddTerms(FormulaTerm term, Rational scale)
    {
        List<CompiledTerm> parts = [];
        foreach (Sides weights in term.Weights)
        {
            Scaled left = Simplify(weights.Left);
            Scaled right = Simplify(weights.Right);
            var coefficient = new Dyadic(left.Factor * right.Factor * scale);
            if (coefficient.Value.IsZero)
                continue;

            (Node leftMask, Node leftWeight) = term.Tests.Length == 0
                ? (_nodes.One, left.Node)
                : _nodes.SplitFlags(left.Node);
            (Node rightMask, Node rightWeight) = term.Tests.Length == 0
                ? (_nodes.One, right.Node)
                : _nodes.SplitFlags(right.Node);
            CompiledTerm? part = parts.Find(each => each.LeftMask == leftMask && each.RightMask == rightMask);
            if (part is null)
            {
                part = WithoutWeights(term, leftMask, rightMask);
                parts.Add(part);
            }

            part.Weights.Add(new WeightProduct(coefficient, leftWeight, rightWeight));
        }

        _terms.AddRange(parts);
    }

    private CompiledTerm WithoutWeights(FormulaTerm term, Node leftMask, Node rightMask)
    {
        var compiled = new CompiledTerm([], [], leftMask, rightMask, []);
        foreach (FormulaTest test in term.Tests)
            (test.Operator == Operator.Equal ? compiled.Equalities : compiled.Orders).Add(Compile(test));

        return compiled;
    }

    /// <summary>
    /// Divides both keys by the right one's factor, so that [−u > −v] has the keys of [u > v], and a bare column stays
    /// bare.
    /// </summary>
    private CompiledTest Compile(FormulaTest test)
    {
        Scaled left = Simplify(test.Keys.Left);
        Scaled right = Simplify(test.Keys.Right);
        left = WithShortOffset(left, right);
        Rational divisor = right.Factor.IsZero ? Rational.One : right.Factor;
        divisor /= OddPart((left.Factor / divisor).Denominator);
        var keys = new KeyNodes(
            _nodes.NodeOf(left with { Factor = left.Factor / divisor }),
            _nodes.NodeOf(right with { Factor = right.Factor / divisor }));
        if (!_keys.Contains(keys))
            _keys.Add(keys);

        return new CompiledTest(
            divisor.Numerator.Sign < 0 ? Reversed(test.Operator) : test.Operator, _keys.IndexOf(keys));
    }

    /// <summary>
    /// In k·u + c against m·v on integers, c matters only by the two multiples of gcd(k, m) that it lies between.
    /// Halfway between them it is short, whereas the 28 places of a shifted decimal bound would lengthen every key.
    /// </summary>
    private Scaled WithShortOffset(Scaled left, Scaled right)
    {
        bool IsInteger(Node node) => node.Operation == Operation.Read && sources[node.Column].Storage != Storage.Reals;
        if (left.Node is not { Inputs: [{ IsOne: true }, Node read], Coefficients: [Dyadic offset, Dyadic slope] }
            || !IsInteger(read) || !IsInteger(right.Node))
        {
            return left;
        }

        Rational unit = Rational.GreatestCommonDivisor(slope.Value * left.Factor, right.Factor);
        Rational units = offset.Value * left.Factor / unit;
        if (units.Denominator.IsOne)
            return left;

        Scaled halfway = _nodes.Constant(unit * (units.Floor() + new Rational(1, 2)));
        return _nodes.Add(halfway, new Scaled(slope.Value * left.Factor, read));
    }

    private Scaled Simplify(Expression expression)
    {
        if (_simplified.TryGetValue(expression, out Scaled? known))
            return known;

        return _simplified[expression] = expression.Operation switch
        {
            Operation.Constant => _nodes.Constant(expression.Constant),
            Operation.Read => Read(expression.Source!),
            Operation.Sum => _nodes.Add(Simplify(expression.First!), Simplify(expression.Second!)),
            Operation.Product => _nodes.Multiply(Simplify(expression.First!), Simplify(expression.Second!)),
            _ => _nodes.Test(expression.Operation, Simplify(expression.First!)),
        };
    }

    private Scaled Read(Source source)
    {
        int index = formula.ReadOrder.Sources.IndexOf(source);
        (Rational? factor, bool isConstant) = bindings[index];
        Node node = isConstant ? _nodes.One : _nodes.Column(index, sources[index].Storage == Storage.Flags);
        return new Scaled(factor ?? Rational.One, node);
    }
}
