using System.ComponentModel;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.CompilerServices;

/// <summary>For generated code: compares an operand of the first item with an operand of the second.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PairCondition
{
    private PairCondition(Operator test, Operand left, Operand right) =>
        Test = new FormulaTest(test, new Sides(Operand.Unwrap(left), Operand.Unwrap(right)));

    internal FormulaTest Test { get; }

    /// <summary>[left(a) > right(b)]</summary>
    public static PairCondition Greater(Operand left, Operand right) => new(Operator.Greater, left, right);

    /// <summary>[left(a) ≥ right(b)]</summary>
    public static PairCondition AtLeast(Operand left, Operand right) => new(Operator.AtLeast, left, right);

    /// <summary>[left(a) = right(b)]</summary>
    public static PairCondition Equal(Operand left, Operand right) => new(Operator.Equal, left, right);
}
