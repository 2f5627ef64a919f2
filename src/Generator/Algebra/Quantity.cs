namespace RangeF.Generator.Algebra;

/// <summary>
/// An exact, immutable function of a pair. A condition is one with the values 0 and 1. Code is read in these terms, so
/// that one reader serves both algebras: that of two numbers, and that of rows.
/// </summary>
internal abstract class Quantity
{
    public abstract Space Space { get; }

    /// <summary>The value, if the form shows that it is the same everywhere.</summary>
    public abstract Rational? Constant { get; }

    public abstract int Degree { get; }

    public abstract Sides Sides { get; }

    /// <summary>Whether the form shows that every value is an integer.</summary>
    public abstract bool IsWhole { get; }

    /// <summary>No value has a greater magnitude. Null unless the degree is 0.</summary>
    public abstract Rational? Bound { get; }

    public bool IsZero => Constant is { IsZero: true };

    public static Quantity operator +(Quantity left, Quantity right) => left.Plus(right);

    public static Quantity operator -(Quantity quantity) => quantity.Times(-1);

    public static Quantity operator -(Quantity left, Quantity right) => left + -right;

    public static Quantity operator !(Quantity condition) => condition.Space.Constant(1) - condition;

    public static Quantity operator *(Quantity left, Quantity right) => left.Times(right);

    public static Quantity operator *(Quantity quantity, Rational factor) => quantity.Times(factor);

    /// <summary>This condition ? <paramref name="whenTrue"/> : <paramref name="whenFalse"/>.</summary>
    public Quantity Choose(Quantity whenTrue, Quantity whenFalse) => whenFalse + this * (whenTrue - whenFalse);

    /// <summary>[this > 0], or null if this algebra cannot draw that boundary.</summary>
    public abstract Quantity? WherePositive();

    /// <summary>[this = 0], or null if this algebra cannot draw that boundary.</summary>
    public abstract Quantity? WhereZero();

    /// <summary>The same quantity, knowing that it is the greater of two others, or the smaller.</summary>
    public virtual Quantity AsExtremum(bool isMax, Quantity first, Quantity second) => this;

    protected abstract Quantity Plus(Quantity other);

    protected abstract Quantity Times(Quantity other);

    protected abstract Quantity Times(Rational factor);
}
