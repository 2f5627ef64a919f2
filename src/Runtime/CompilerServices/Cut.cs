using RangeF.Core.Exact;
using RangeF.Core.Formulas;

namespace RangeF.CompilerServices;

/// <summary>
/// The start of a piece: arguments above <paramref name="At"/>, and that value too unless <paramref name="Strict"/>.
/// </summary>
internal readonly record struct Cut(Rational At, bool Strict) : IComparable<Cut>
{
    public bool IsPassedBy(Rational argument) => argument.CompareTo(At) >= (Strict ? 1 : 0);

    /// <summary>1 where an argument passes the cut, and else 0.</summary>
    public Expression IsPassedBy(Expression argument)
    {
        Expression beyond = Expression.Of(At.Denominator) * argument - Expression.Of(At.Numerator);
        return Strict ? beyond.IsPositive() : Expression.One - (-beyond).IsPositive();
    }

    public int CompareTo(Cut other) => At == other.At ? Strict.CompareTo(other.Strict) : At.CompareTo(other.At);
}
