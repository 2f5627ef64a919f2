using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using RangeF.Core.Exact;
using RangeF.Core.Formulas;

namespace RangeF.CompilerServices;

/// <summary>
/// For generated code: a piecewise polynomial in one argument, with integer coefficients. Its operators build the
/// formula and evaluate nothing, so the runtime can pick arithmetic wide enough for the data. A comparison is 1 where
/// it holds, and else 0.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Factor
{
    private Factor(Cut[] cuts, BigInteger[][] pieces) => (Cuts, Pieces) = (cuts, pieces);

    /// <summary>The argument itself: x in a left factor, and y in a right one.</summary>
    public static Factor Argument { get; } = new([], [[0, 1]]);

    /// <summary>Where each piece but the first starts, in rising order.</summary>
    internal Cut[] Cuts { get; }

    /// <summary>Each piece's coefficients, from the constant up, without trailing zeros.</summary>
    internal BigInteger[][] Pieces { get; }

    internal int Degree => Math.Max(0, Pieces.Max(piece => piece.Length) - 1);

    /// <summary>A constant.</summary>
    public static implicit operator Factor(long constant) => Constant(constant);

    /// <summary>The sum.</summary>
    public static Factor operator +(Factor left, Factor right) => Combine(left, right, Add);

    /// <summary>The difference.</summary>
    public static Factor operator -(Factor left, Factor right) => left + -right;

    /// <summary>The negation.</summary>
    public static Factor operator -(Factor factor) => -1 * factor;

    /// <summary>The product.</summary>
    public static Factor operator *(Factor left, Factor right) => Combine(left, right, Multiply);

    /// <summary>Compares two linear factors.</summary>
    public static Factor operator >(Factor left, Factor right) => (left - right).WherePositive();

    /// <summary>Compares two linear factors.</summary>
    public static Factor operator <(Factor left, Factor right) => right > left;

    /// <summary>Compares two linear factors.</summary>
    public static Factor operator >=(Factor left, Factor right) => 1 - (left < right);

    /// <summary>Compares two linear factors.</summary>
    public static Factor operator <=(Factor left, Factor right) => 1 - (left > right);

    /// <summary>A constant of any size, from its decimal digits and an optional minus sign.</summary>
    public static Factor Parse(string digits) =>
        Constant(BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture));

    internal static Factor Constant(BigInteger value) => new([], [value.IsZero ? [] : [value]]);

    internal (BigInteger Slope, BigInteger Offset) AsLinear() => Pieces is [{ Length: <= 2 } line]
        ? (line.ElementAtOrDefault(1), line.ElementAtOrDefault(0))
        : throw new ArgumentException("A key or a side of a comparison must be linear.");

    internal Rational Evaluate(Rational argument)
    {
        BigInteger[] piece = Pieces[Cuts.Count(cut => cut.IsPassedBy(argument))];
        Rational value = Rational.Zero;
        for (int power = piece.Length - 1; power >= 0; power--)
            value = value * argument + piece[power];

        return value;
    }

    /// <summary>Each piece's polynomial, times the flags that select it.</summary>
    internal Expression ToExpression(Expression argument)
    {
        var sum = Expression.Of(0);
        for (int piece = 0; piece < Pieces.Length; piece++)
        {
            var polynomial = Expression.Of(0);
            Expression power = Expression.One;
            foreach (BigInteger coefficient in Pieces[piece])
            {
                polynomial += Expression.Of(coefficient) * power;
                power *= argument;
            }

            Expression hasStarted = piece == 0 ? Expression.One : Cuts[piece - 1].IsPassedBy(argument);
            Expression hasEnded = piece == Cuts.Length ? Expression.Of(0) : Cuts[piece].IsPassedBy(argument);
            sum += polynomial * hasStarted * (Expression.One - hasEnded);
        }

        return sum;
    }

    private Factor WherePositive()
    {
        (BigInteger slope, BigInteger offset) = AsLinear();
        return slope.Sign switch
        {
            0 => offset.Sign > 0 ? 1 : 0,
            > 0 => new Factor([new Cut(new Rational(-offset, slope), Strict: true)], [[], [1]]),
            < 0 => new Factor([new Cut(new Rational(-offset, slope), Strict: false)], [[1], []]),
        };
    }

    private static Factor Combine(Factor left, Factor right, Func<BigInteger[], BigInteger[], BigInteger[]> operation)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        List<Cut> cuts = [];
        List<BigInteger[]> pieces = [operation(left.Pieces[0], right.Pieces[0])];
        for (int l = 0, r = 0; l < left.Cuts.Length || r < right.Cuts.Length;)
        {
            int order = l == left.Cuts.Length ? 1 : r == right.Cuts.Length ? -1 : left.Cuts[l].CompareTo(right.Cuts[r]);
            Cut cut = order <= 0 ? left.Cuts[l] : right.Cuts[r];
            l += order <= 0 ? 1 : 0;
            r += order >= 0 ? 1 : 0;
            BigInteger[] piece = operation(left.Pieces[l], right.Pieces[r]);
            if (!piece.AsSpan().SequenceEqual(pieces[^1]))
            {
                cuts.Add(cut);
                pieces.Add(piece);
            }
        }

        return new Factor([.. cuts], [.. pieces]);
    }

    private static BigInteger[] Add(BigInteger[] left, BigInteger[] right)
    {
        var sum = new BigInteger[Math.Max(left.Length, right.Length)];
        for (int power = 0; power < sum.Length; power++)
            sum[power] = left.ElementAtOrDefault(power) + right.ElementAtOrDefault(power);

        return sum[..(Array.FindLastIndex(sum, coefficient => !coefficient.IsZero) + 1)];
    }

    private static BigInteger[] Multiply(BigInteger[] left, BigInteger[] right)
    {
        var product = new BigInteger[left.Length == 0 || right.Length == 0 ? 0 : left.Length + right.Length - 1];
        for (int l = 0; l < left.Length; l++)
        {
            for (int r = 0; r < right.Length; r++)
                product[l + r] += left[l] * right[r];
        }

        return product;
    }
}
