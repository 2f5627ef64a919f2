using System.Numerics;
using RangeF.Core.Columns;

namespace RangeF.Core.Formulas;

internal enum Operation
{
    Constant,
    Read,
    Sum,
    Product,

    /// <summary>1 where the input is above zero, and else 0.</summary>
    IsPositive,

    /// <summary>1 where the input is zero, and else 0.</summary>
    IsZero,
}

/// <summary>
/// Exact arithmetic on one item, as the generated code wrote it. The <see cref="Compiler"/> simplifies it.
/// </summary>
internal sealed class Expression
{
    private Expression(Operation operation, Expression? first = null, Expression? second = null)
    {
        Operation = operation;
        First = first;
        Second = second;
    }

    public static Expression One { get; } = Of(BigInteger.One);

    public Operation Operation { get; }

    /// <summary>The first input. For a read it is the guard, if there is one.</summary>
    public Expression? First { get; }

    public Expression? Second { get; }

    public BigInteger Constant { get; private init; }

    public Source? Source { get; private init; }

    public static Expression operator +(Expression a, Expression b) => new(Operation.Sum, a, b);

    public static Expression operator *(Expression a, Expression b) => new(Operation.Product, a, b);

    public static Expression operator -(Expression a) => Of(BigInteger.MinusOne) * a;

    public static Expression operator -(Expression a, Expression b) => a + -b;

    public static Expression Of(BigInteger constant) => new(Operation.Constant) { Constant = constant };

    /// <summary>
    /// A source's value where the guard is 1. Elsewhere it is some finite number, the same throughout a query.
    /// </summary>
    public static Expression Read(Source source, Expression? guard = null) =>
        new(Operation.Read, guard) { Source = source };

    public Expression IsPositive() => new(Operation.IsPositive, this);

    public Expression IsZero() => new(Operation.IsZero, this);
}
