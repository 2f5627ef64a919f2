using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// The arithmetic for one run of a function on a pair of integers: each step's result is rounded or wrapped as C# does
/// it, unless the step is to be taken exactly.
/// </summary>
/// <param name="exactInSums">The steps that the sums take exactly.</param>
/// <param name="isAsSums">Whether this run does so too.</param>
internal sealed class Machine(ISet<IOperation> exactInSums, bool isAsSums)
{
    private bool _hasCast;

    /// <summary>The first step whose result was not the one that the sums take.</summary>
    public IOperation? Culprit { get; private set; }

    /// <summary>
    /// Whether a number outgrew its type where the code does not ask for that. Sums are meant to differ from C# then.
    /// </summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>The value that C# gives a step.</summary>
    public Rational Store(Rational exact, IOperation step)
    {
        if (isAsSums && exactInSums.Contains(step))
            return exact;

        ITypeSymbol? type = step.Type.Unlifted();
        Rational stored = type.Precision() is { } precision ? Round(exact, precision, step) : Wrap(exact, step);
        Culprit ??= stored == exact || !exactInSums.Contains(step) ? null : step;
        return stored;
    }

    /// <summary>Whether <see cref="Apply"/> takes an operator.</summary>
    public static bool Knows(IBinaryOperation step) => step.Type.IsInteger() && step.OperatorKind
        is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder or BinaryOperatorKind.RightShift
        or BinaryOperatorKind.And or BinaryOperatorKind.Or or BinaryOperatorKind.ExclusiveOr;

    /// <summary>An integer operator that makes a column, which the sums run as C# too.</summary>
    public Rational Apply(IBinaryOperation step, Rational left, Rational right)
    {
        BigInteger a = left.Numerator;
        BigInteger b = right.Numerator;
        int width = step.Type.MagnitudeBits().GetValueOrDefault() | 1;
        HasOverflowed |= Wrapped(a, step.Type!) != a || Wrapped(b, step.Type!) != b;
        HasOverflowed |= b.IsZero && step.OperatorKind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder;
        HasOverflowed |= step.OperatorKind == BinaryOperatorKind.RightShift && (b < 0 || b >= width - 1);
        return HasOverflowed ? 0 : step.OperatorKind switch
        {
            BinaryOperatorKind.Divide => a / b,
            BinaryOperatorKind.Remainder => a % b,
            BinaryOperatorKind.RightShift => a >> (int)b,
            BinaryOperatorKind.And => a & b,
            BinaryOperatorKind.Or => a | b,
            _ => a ^ b,
        };
    }

    /// <summary>Whether code asks for a step to wrap, or wraps on everyday values, as 1u - 2u does.</summary>
    public static bool MayWrap(IOperation step) =>
        (step is IBinaryOperation or IUnaryOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation
            && step.Syntax.OverflowContext().IsUnchecked())
        || (step is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, IsChecked: false }
            && step.Type.Unlifted().IsUnsigned());

    private static BigInteger Wrapped(BigInteger value, ITypeSymbol type)
    {
        BigInteger end = BigInteger.One << type.MagnitudeBits().GetValueOrDefault();
        BigInteger least = type.IsUnsigned() ? 0 : -end;
        BigInteger count = end - least;
        return ((value - least) % count + count) % count + least;
    }

    private Rational Round(Rational exact, int precision, IOperation step)
    {
        Rational most = Rational.Power(2, precision);
        _hasCast |= step is IConversionOperation { IsImplicit: false } && exact.Magnitude > most;
        HasOverflowed |= exact.Magnitude > most && precision > 24 && !_hasCast;
        return Grid.Of(precision).Round(exact);
    }

    private Rational Wrap(Rational exact, IOperation step)
    {
        ITypeSymbol? type = step.Type.Unlifted();
        if (!type.IsInteger())
            return exact;

        BigInteger whole = exact.Numerator / exact.Denominator;
        BigInteger wrapped = Wrapped(whole, type!);
        HasOverflowed |= wrapped != whole && !MayWrap(step);
        return wrapped;
    }
}
