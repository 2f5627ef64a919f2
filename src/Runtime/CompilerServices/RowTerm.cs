using System.ComponentModel;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.CompilerServices;

/// <summary>For generated code: a product of conditions on two items, times a sum of products w(a)·w′(b).</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowTerm
{
    private const int MostComparisons = 3;

    private RowTerm(FormulaTerm term) => Term = term;

    internal FormulaTerm Term { get; }

    /// <summary>The conditions are any number of equalities, and up to three comparisons.</summary>
    public static RowTerm Of(PairCondition[] conditions, params (Operand Left, Operand Right)[] weights)
    {
        ArgumentNullException.ThrowIfNull(conditions);
        ArgumentNullException.ThrowIfNull(weights);
        if (conditions.Count(condition => condition.Test.Operator != Operator.Equal) > MostComparisons)
            throw new ArgumentException($"A term takes at most {MostComparisons} comparisons.", nameof(conditions));

        return new RowTerm(new FormulaTerm(
            Array.ConvertAll(conditions, condition => condition.Test),
            Array.ConvertAll(weights, weight => new Sides(Operand.Unwrap(weight.Left), Operand.Unwrap(weight.Right)))));
    }
}
