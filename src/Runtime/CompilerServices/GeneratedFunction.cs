using System.ComponentModel;
using RangeF.Core.Columns;
using RangeF.Core.Exact;

namespace RangeF.CompilerServices;

/// <summary>For generated code: builds and evaluates a <see cref="PairFunction{T, TSum}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedFunction
{
    internal const string BadDenominator = "The denominator must be a positive constant.";

    /// <summary>
    /// The function f of two numbers for which <paramref name="denominator"/> · f, with a positive constant, is the sum
    /// of <paramref name="terms"/>.
    /// </summary>
    public static PairFunction<T, TSum> Create<T, TSum>(string formula, Factor denominator, params Term[] terms) =>
        Create<T, TSum>(formula, denominator, isSymmetric: false, terms);

    /// <summary>The same, with whether f(x, y) = f(y, x) is proved.</summary>
    public static PairFunction<T, TSum> Create<T, TSum>(
        string formula, Factor denominator, bool isSymmetric, params Term[] terms)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(denominator);
        ArgumentNullException.ThrowIfNull(terms);
        RequireTypes<T, TSum>(Number<T>.Storage is not null);
        return denominator.Pieces is [[{ Sign: > 0 } constant]]
            ? new LineFunction<T, TSum>(formula, new LineFormula(constant, [.. terms]) { IsSymmetric = isSymmetric })
            : throw new ArgumentException(BadDenominator, nameof(denominator));
    }

    /// <summary>
    /// As <see cref="RowFormula.Of"/>, for terms that hold their columns. Code from release 1.1 calls it.
    /// </summary>
    public static PairFunction<T, TSum> CreateForRows<T, TSum, TMaps>(
        string formula, Operand denominator, bool isSymmetric, params RowTerm[] terms)
        where TMaps : struct, IEqualityMaps
    {
        RequireTypes<T, TSum>(takesArguments: true);
        return new PairFunction<T, TSum>(RowFormula.Of<TMaps>(formula, denominator, isSymmetric, terms).Formula);
    }

    /// <summary>The same function of two numbers, which only compares them, and so may take an infinity.</summary>
    public static PairFunction<T, TSum> OrInfinite<T, TSum>(PairFunction<T, TSum> function) =>
        new LineFunction<T, TSum>(function.ToString(), LinesOf(function) with { MayBeInfinite = true });

    /// <summary>
    /// A function whose conditions round as C# does, with the lines of its reading as mathematics for the reductions.
    /// </summary>
    public static PairFunction<T, TSum> WithLines<T, TSum>(PairFunction<T, TSum> exact, PairFunction<T, TSum> rounded)
    {
        ArgumentNullException.ThrowIfNull(rounded);
        return new LineFunction<T, TSum>(rounded.Formula, LinesOf(exact)) { Rounds = true };
    }

    /// <summary>f(x, y), exact and rounded once.</summary>
    /// <exception cref="OverflowException">It does not fit <typeparamref name="TSum"/>.</exception>
    public static TSum Evaluate<TLeft, TRight, TSum>(PairFunction<TLeft, TRight, TSum> function, TLeft x, TRight y)
    {
        ArgumentNullException.ThrowIfNull(function);
        return function.SumBetween([x], [y]);
    }

    /// <summary>f(x, y), exact and rounded once.</summary>
    /// <exception cref="OverflowException">It does not fit <typeparamref name="TSum"/>.</exception>
    public static TSum Evaluate<T, TSum>(PairFunction<T, TSum> function, T x, T y)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (function is not LineFunction<T, TSum> { Lines: var lines, Rounds: false })
            return function.SumBetween([x], [y], [(.., ..)])[0];

        Rational value = lines.Evaluate(
            Exactly(x, nameof(x), lines.MayBeInfinite), Exactly(y, nameof(y), lines.MayBeInfinite));
        return Rounding<TSum>.TryRound(value.Numerator, value.Denominator, out TSum result)
            ? result
            : throw new OverflowException(
                FormattableString.Invariant($"f({x}, {y}) does not fit in {typeof(TSum).Name}, where {function}."));
    }

    internal static Rational Exactly<T>(T value, string name, bool mayBeInfinite = false) =>
        Number<T>.IsAllowed(value, mayBeInfinite)
            ? Number<T>.ToRational(value)
            : throw new ArgumentException(
                FormattableString.Invariant($"{name} is {value}, but an exact result needs finite arguments."), name);

    internal static void RequireTypes<T, TSum>(bool takesArguments)
    {
        if (!takesArguments
            || !(Rounding<TSum>.IsInteger || typeof(TSum) == typeof(double) || typeof(TSum) == typeof(decimal)))
        {
            throw new NotSupportedException($"There is no function of {typeof(T)} with sums of {typeof(TSum)}.");
        }
    }

    private static LineFormula LinesOf<T, TSum>(PairFunction<T, TSum> function) =>
        (function as LineFunction<T, TSum>)?.Lines
        ?? throw new ArgumentException("It must be a function of two bare numbers.", nameof(function));
}
