using System.ComponentModel;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Formulas;

namespace RangeF.CompilerServices;

/// <summary>For generated code: builds and evaluates a <see cref="PairFunction{T, TSum}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedFunction
{
    private const string BadDenominator = "The denominator must be a positive constant.";

    /// <summary>
    /// The function f of two numbers for which <paramref name="denominator"/> · f, with a positive constant, is the sum
    /// of <paramref name="terms"/>.
    /// </summary>
    public static PairFunction<T, TSum> Create<T, TSum>(string formula, Factor denominator, params Term[] terms)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(denominator);
        ArgumentNullException.ThrowIfNull(terms);
        RequireTypes<T, TSum>(Number<T>.Storage is not null);
        return denominator.Pieces is [[{ Sign: > 0 } constant]]
            ? new LineFunction<T, TSum>(formula, new LineFormula(constant, [.. terms]))
            : throw new ArgumentException(BadDenominator, nameof(denominator));
    }

    /// <summary>
    /// The function f of two items of any type for which <paramref name="denominator"/> · f is the sum of the terms.
    /// </summary>
    /// <typeparam name="T">The items' type, which every column reads.</typeparam>
    /// <typeparam name="TSum">The type of a sum.</typeparam>
    /// <typeparam name="TMaps">Turns the bit levels of a comparison into equalities.</typeparam>
    /// <param name="formula">The function, as text for people.</param>
    /// <param name="denominator">A positive constant.</param>
    /// <param name="isSymmetric">Whether f(a, b) = f(b, a) is proved.</param>
    /// <param name="terms">The terms.</param>
    public static PairFunction<T, TSum> CreateForRows<T, TSum, TMaps>(
        string formula, Operand denominator, bool isSymmetric, params RowTerm[] terms)
        where TMaps : struct, IEqualityMaps
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(terms);
        RequireTypes<T, TSum>(takesArguments: true);
        if (Operand.Unwrap(denominator) is not { Operation: Operation.Constant, Constant: { Sign: > 0 } constant })
            throw new ArgumentException(BadDenominator, nameof(denominator));

        FormulaTerm[] plainTerms = Array.ConvertAll(terms, term => term.Term);
        return new PairFunction<T, TSum>(
            new Formula(formula, constant, plainTerms, new GeneratedMaps<TMaps>(), isSymmetric));
    }

    /// <summary>f(x, y), exact and rounded once.</summary>
    /// <exception cref="OverflowException">It does not fit <typeparamref name="TSum"/>.</exception>
    public static TSum Evaluate<T, TSum>(PairFunction<T, TSum> function, T x, T y)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (function is not LineFunction<T, TSum> { Lines: var lines })
            return function.SumBetween([x], [y], [(.., ..)])[0];

        Rational value = lines.Evaluate(Exactly(x, nameof(x)), Exactly(y, nameof(y)));
        return Rounding<TSum>.TryRound(value.Numerator, value.Denominator, out TSum result)
            ? result
            : throw new OverflowException(
                FormattableString.Invariant($"f({x}, {y}) does not fit in {typeof(TSum).Name}, where {function}."));
    }

    internal static Rational Exactly<T>(T value, string name) => Number<T>.ToRational(value)
        ?? throw new ArgumentException(
            FormattableString.Invariant($"{name} is {value}, but an exact result needs finite arguments."), name);

    private static void RequireTypes<T, TSum>(bool takesArguments)
    {
        if (!takesArguments
            || !(Rounding<TSum>.IsInteger || typeof(TSum) == typeof(double) || typeof(TSum) == typeof(decimal)))
        {
            throw new NotSupportedException($"There is no function of {typeof(T)} with sums of {typeof(TSum)}.");
        }
    }
}
