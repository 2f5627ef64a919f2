using System.ComponentModel;
using RangeF.Core.Formulas;

namespace RangeF.CompilerServices;

/// <summary>
/// For generated code: a function's terms, with an <see cref="Operand.Slot"/> for each column. They are made once, and
/// serve every value of the function's parameters.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowFormula
{
    private RowFormula(Formula formula) => Formula = formula;

    internal Formula Formula { get; }

    /// <summary>The function f for which <paramref name="denominator"/> · f is the sum of the terms.</summary>
    /// <typeparam name="TMaps">Turns the bit levels of a comparison into equalities.</typeparam>
    /// <param name="formula">The function, as text for people.</param>
    /// <param name="denominator">A positive constant.</param>
    /// <param name="isSymmetric">Whether f(a, b) = f(b, a) is proved.</param>
    /// <param name="terms">The terms.</param>
    public static RowFormula Of<TMaps>(string formula, Operand denominator, bool isSymmetric, params RowTerm[] terms)
        where TMaps : struct, IEqualityMaps
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(terms);
        if (Operand.Unwrap(denominator) is not { Operation: Operation.Constant, Constant: { Sign: > 0 } constant })
            throw new ArgumentException(GeneratedFunction.BadDenominator, nameof(denominator));

        FormulaTerm[] plainTerms = Array.ConvertAll(terms, term => term.Term);
        return new RowFormula(new Formula(formula, constant, plainTerms, new GeneratedMaps<TMaps>(), isSymmetric));
    }

    /// <summary>The function of one type that has these columns in its slots.</summary>
    public PairFunction<T, TSum> Over<T, TSum>(params Operand[] columns) => new(With<T, TSum>(columns));

    /// <summary>The function of two types that has these columns in its slots. Each serves one side.</summary>
    public PairFunction<TLeft, TRight, TSum> Over<TLeft, TRight, TSum>(params Operand[] columns) =>
        new(With<TLeft, TSum>(columns));

    private Formula With<T, TSum>(Operand[] columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        GeneratedFunction.RequireTypes<T, TSum>(takesArguments: true);
        return new Formula(Formula, slot => columns[slot].Source);
    }
}
