using System.ComponentModel;
using System.Numerics;
using RangeF.Core.Exact;

namespace RangeF.CompilerServices;

/// <summary>
/// For generated code: moves a bound so that exact arithmetic decides a comparison as C# does. For u, v and t of one
/// real type, C# finds u − v > t just where u − v > <see cref="Head"/>(t) + <see cref="Tail"/>(t) exactly.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RoundedBound
{
    private const decimal FinestDecimal = 1e-28m;

    /// <summary>The bound, or for an infinity the nearest finite number.</summary>
    public static T Head<T>(T bound)
        where T : INumber<T>, IMinMaxValue<T> => T.Clamp(bound, T.MinValue, T.MaxValue);

    /// <summary>How far above <see cref="Head"/> a difference can lie, and still round to the bound.</summary>
    public static T Tail<T>(T bound)
        where T : IBinaryFloatingPointIeee754<T>, IMinMaxValue<T>
    {
        T two = T.One + T.One;
        if (T.IsNaN(bound) || T.IsPositiveInfinity(bound))
            return T.MaxValue;

        // Past the largest number, a difference rounds as if the last gap were repeated.
        T gap = T.IsNegativeInfinity(bound) || bound == T.MaxValue
            ? T.MaxValue - T.BitDecrement(T.MaxValue)
            : T.BitIncrement(bound) - bound;
        T half = gap / two;
        if (T.IsNegativeInfinity(bound))
            return -half;

        // If the midpoint itself rounds up, the tail stops just short of it. A difference that near the midpoint is of
        // two numbers as large as half the gap, or nearly, so none lies in between.
        return bound + half == bound ? half : T.BitDecrement(half);
    }

    /// <summary>How far above the bound a difference can lie, and still round to it.</summary>
    public static decimal Tail(decimal bound)
    {
        if (bound < 0)
        {
            decimal nearerZero = Ordinals<decimal>.At(Ordinals<decimal>.Of(-bound) - 1);
            return -bound - nearerZero - Tail(nearerZero) - FinestDecimal;
        }

        (Int128 mantissa, int scale) = Decimals.Longest(bound);
        return scale == Decimals.MaxScale
            ? 0
            : Decimals.Create(5, scale + 1) - (Int128.IsOddInteger(mantissa) ? FinestDecimal : 0);
    }

    /// <summary>
    /// The greatest number that some steps do not take above a bound, or the least of the type if there is none. The
    /// steps convert it and scale it, and never break an order.
    /// </summary>
    public static T Last<T, TBound>(TBound bound, Func<T, TBound> steps)
        where T : INumber<T>
        where TBound : INumber<TBound>
    {
        ArgumentNullException.ThrowIfNull(steps);
        Int128 end = Ordinals<T>.End;
        bool Exceeds(Int128 ordinal) =>
            ordinal > end || (ordinal >= -end && IsAbove(Ordinals<T>.At(ordinal), steps, bound));

        // The steps are nearly a product, so the answer is near a quotient. Strides that double get past it.
        double guess = double.CreateSaturating(bound) / double.CreateSaturating(steps(T.One));
        Int128 low = Ordinals<T>.Of(T.CreateSaturating(double.IsNaN(guess) ? 0 : guess));
        Int128 high = low + 1;
        for (Int128 stride = 1; Exceeds(low); stride *= 2)
            (low, high) = (low - stride, low);

        for (Int128 stride = 1; !Exceeds(high); stride *= 2)
            (low, high) = (high, high + stride);

        while (high - low > 1)
        {
            Int128 middle = (low + high) >> 1;
            (low, high) = Exceeds(middle) ? (low, middle) : (middle, high);
        }

        return Ordinals<T>.At(Int128.Max(low, -end));
    }

    private static bool IsAbove<T, TBound>(T value, Func<T, TBound> steps, TBound bound)
        where T : INumber<T>
        where TBound : INumber<TBound>
    {
        try
        {
            return steps(value) > bound;
        }
        catch (OverflowException)
        {
            // A decimal has no infinity to overflow to.
            return T.IsPositive(value);
        }
    }
}
