using System.Numerics;

namespace RangeF.Core.Exact;

/// <summary>
/// What is known of some numbers before they are computed: each is a multiple of 2^<paramref name="Low"/>, and none is
/// larger in magnitude than 2^<paramref name="Log2"/>. It decides how wide the arithmetic on them must be.
/// </summary>
internal readonly record struct Precision(int Low, double Log2)
{
    // Far more than the rounding errors that logarithms gather.
    private const double Slack = 1e-6;

    public static Precision Zero => new(0, double.NegativeInfinity);

    public static Precision One => new(0, 0);

    public bool IsZero => double.IsNegativeInfinity(Log2);

    /// <summary>Every magnitude is below 2 to this power.</summary>
    public int High => IsZero ? 0 : (int)Math.Floor(Log2 + Slack) + 1;

    /// <summary>The bits of a magnitude, counted from <see cref="Low"/>.</summary>
    public int Bits => High - Low;

    public static Precision operator *(Precision a, Precision b) =>
        a.IsZero || b.IsZero ? Zero : new(a.Low + b.Low, a.Log2 + b.Log2);

    public static Precision operator +(Precision a, Precision b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;

        // Just above log₂(1 + 2^−gap), and far quicker.
        double gap = Math.Abs(a.Log2 - b.Log2);
        double growth = 1 / (1 + 0.5 * gap + 0.15 * gap * gap);
        return new Precision(Math.Min(a.Low, b.Low), Math.Max(a.Log2, b.Log2) + growth);
    }

    /// <summary>Of integers up to a magnitude.</summary>
    public static Precision OfIntegers(double largest) => new(0, Math.Log2(largest));

    /// <summary>Of a fraction whose denominator is a power of two.</summary>
    public static Precision Of(Rational value) => value.Numerator.IsZero
        ? Zero
        : new Precision(
            value.Twos, BigInteger.Log(BigInteger.Abs(value.Numerator), 2) - BigInteger.Log(value.Denominator, 2));

    /// <summary>Of numbers that are one or the other.</summary>
    public Precision Or(Precision other) =>
        IsZero || other.IsZero ? this + other : new(Math.Min(Low, other.Low), Math.Max(Log2, other.Log2));
}
