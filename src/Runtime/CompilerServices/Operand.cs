using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using RangeF.Core.Columns;
using RangeF.Core.Formulas;

namespace RangeF.CompilerServices;

/// <summary>
/// For generated code: an exact number for each item, made of columns. Its operators build the formula and evaluate
/// nothing, so the runtime can pick arithmetic wide enough for the data. A comparison is 1 where it holds, and else 0.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Operand
{
    private readonly Expression _expression;

    private Operand(Expression expression) => _expression = expression;

    internal Source Source => _expression.Source ?? throw new InvalidOperationException("This is not a column.");

    /// <summary>A constant.</summary>
    public static implicit operator Operand(long constant) => new(Expression.Of(constant));

    /// <summary>The sum.</summary>
    public static Operand operator +(Operand left, Operand right) => new(Unwrap(left) + Unwrap(right));

    /// <summary>The difference.</summary>
    public static Operand operator -(Operand left, Operand right) => new(Unwrap(left) - Unwrap(right));

    /// <summary>The negation.</summary>
    public static Operand operator -(Operand operand) => new(-Unwrap(operand));

    /// <summary>The product.</summary>
    public static Operand operator *(Operand left, Operand right) => new(Unwrap(left) * Unwrap(right));

    /// <summary>Compares two operands of one item.</summary>
    public static Operand operator >(Operand left, Operand right) => new(Unwrap(left - right).IsPositive());

    /// <summary>Compares two operands of one item.</summary>
    public static Operand operator <(Operand left, Operand right) => right > left;

    /// <summary>Compares two operands of one item.</summary>
    public static Operand operator >=(Operand left, Operand right) => 1 - (left < right);

    /// <summary>Compares two operands of one item.</summary>
    public static Operand operator <=(Operand left, Operand right) => 1 - (left > right);

    /// <summary>Compares two operands of one item.</summary>
    public static Operand AreEqual(Operand a, Operand b) => new(Unwrap(a - b).IsZero());

    /// <summary>A constant of any size, from its decimal digits and an optional minus sign.</summary>
    public static Operand Parse(string digits) =>
        new(Expression.Of(BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture)));

    /// <summary>A column of any built-in number, or of <see cref="bool"/> or <see cref="char"/>.</summary>
    /// <param name="text">Names it in errors.</param>
    /// <param name="read">Runs at most once for each item in a query.</param>
    public static Operand Number<T, TValue>(string text, Func<T, TValue> read)
    {
        ArgumentNullException.ThrowIfNull(read);
        return new(Expression.Read(new NumberSource<T, TValue>(text, read)));
    }

    /// <summary>As <see cref="Number"/>, for a column that only reads fields, which any thread may do.</summary>
    public static Operand Field<T, TValue>(string text, FieldReader<T, TValue> read)
    {
        ArgumentNullException.ThrowIfNull(read);
        return new(Expression.Read(new NumberSource<T, TValue>(text, read)));
    }

    /// <summary>Stands for the column that a <see cref="RowFormula"/> is given at an index.</summary>
    public static Operand Slot(int index) => new(Expression.Read(new Slot(index)));

    /// <summary>A column that is only compared for equality, with any column of its type and comparer.</summary>
    public static Operand Key<T, TKey>(string text, Func<T, TKey> read, IEqualityComparer<TKey>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(read);
        return new(Expression.Read(new KeySource<T, TKey>(text, read, comparer)));
    }

    /// <summary>A number that is the same for all items, such as a parameter. It is read once in each query.</summary>
    public static Operand Shared<TValue>(string text, Func<TValue> read)
    {
        ArgumentNullException.ThrowIfNull(read);
        return new(Expression.Read(new SharedSource<TValue>(text, read)));
    }

    /// <summary>
    /// This column, read only for the items whose guard is 1. Elsewhere it is some finite number, the same throughout a
    /// query.
    /// </summary>
    public Operand Where(Operand guard) => _expression is { Source: { } source, First: null }
        ? new Operand(Expression.Read(source, Unwrap(guard)))
        : throw new InvalidOperationException("Only a column takes a guard, and only one.");

    /// <summary>Lets this column be infinite, as it is only compared.</summary>
    public Operand OrInfinite()
    {
        Source.MayBeInfinite = true;
        return this;
    }

    internal static Expression Unwrap(Operand operand)
    {
        ArgumentNullException.ThrowIfNull(operand);
        return operand._expression;
    }
}
