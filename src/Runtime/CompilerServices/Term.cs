using System.ComponentModel;
using System.Numerics;
using RangeF.Core.Exact;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.CompilerServices;

/// <summary>
/// For generated code: one predicate on linear keys u(x) and v(y), times a sum of products w(x)·w′(y).
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Term
{
    private Term(
        Relation relation, Factor leftKey, Factor rightKey, LevelMaps? maps, (Factor Left, Factor Right)[] weights)
    {
        ArgumentNullException.ThrowIfNull(leftKey);
        ArgumentNullException.ThrowIfNull(rightKey);
        ArgumentNullException.ThrowIfNull(weights);
        Relation = relation;
        LeftKey = leftKey.AsLinear();
        RightKey = rightKey.AsLinear();
        Maps = maps;
        Weights = [.. weights];
    }

    internal Relation Relation { get; }

    internal (BigInteger Slope, BigInteger Offset) LeftKey { get; }

    internal (BigInteger Slope, BigInteger Offset) RightKey { get; }

    /// <summary>Present when the relation is <see cref="Relation.Greater"/>.</summary>
    internal LevelMaps? Maps { get; }

    internal (Factor Left, Factor Right)[] Weights { get; }

    /// <summary>The axis-orthogonal term Σ w(x)·w′(y).</summary>
    public static Term Products(params (Factor Left, Factor Right)[] weights) =>
        new(Relation.Always, 0, 0, null, weights);

    /// <summary>
    /// The term [u(x) > v(y)] · Σ w(x)·w′(y), whose bit levels <typeparamref name="TMaps"/> turns into equalities.
    /// </summary>
    public static Term Greater<TMaps>(Factor leftKey, Factor rightKey, params (Factor Left, Factor Right)[] weights)
        where TMaps : struct, IEqualityMaps =>
            new(Relation.Greater, leftKey, rightKey, new GeneratedMaps<TMaps>(), weights);

    /// <summary>The term [u(x) = v(y)] · Σ w(x)·w′(y).</summary>
    public static Term Equal(Factor leftKey, Factor rightKey, params (Factor Left, Factor Right)[] weights) =>
        new(Relation.Equal, leftKey, rightKey, null, weights);

    internal FormulaTerm ToFormulaTerm(Expression argument)
    {
        var keys = new Sides(Line(LeftKey), Line(RightKey));
        FormulaTest[] tests = Relation == Relation.Always
            ? []
            : [new FormulaTest(Relation == Relation.Equal ? Operator.Equal : Operator.Greater, keys)];
        var weights = new Sides[Weights.Length];
        for (int k = 0; k < weights.Length; k++)
            weights[k] = new Sides(Weights[k].Left.ToExpression(argument), Weights[k].Right.ToExpression(argument));

        return new FormulaTerm(tests, weights);

        Expression Line((BigInteger Slope, BigInteger Offset) key) =>
            Expression.Of(key.Slope) * argument + Expression.Of(key.Offset);
    }

    internal Rational Evaluate(Rational x, Rational y)
    {
        int order = (x * LeftKey.Slope + LeftKey.Offset).CompareTo(y * RightKey.Slope + RightKey.Offset);
        return Relation == Relation.Always || (Relation == Relation.Greater ? order > 0 : order == 0)
            ? Weights.Aggregate(
                Rational.Zero, (sum, weight) => sum + weight.Left.Evaluate(x) * weight.Right.Evaluate(y))
            : Rational.Zero;
    }
}
