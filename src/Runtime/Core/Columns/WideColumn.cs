using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>Integers and decimals that may need more than 64 bits.</summary>
internal sealed class WideColumn(Buffer<WideNumber> numbers, Precision precision) : Column
{
    // So many decimal places at a time keep a digit's product within 64 bits.
    private const int PlacesAtOnce = 9;

    private static ReadOnlySpan<long> PowersOfTen =>
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    /// <summary>The numbers as multiples of their smallest decimal place: as plain integers if those all fit.</summary>
    [MethodImpl(Jit.Hot)]
    public static Column Of(Buffer<WideNumber> numbers, Arena arena, Work work)
    {
        int places = 0;
        foreach (ref WideNumber number in numbers.Span)
            places = Math.Max(places, number.DecimalPlaces);

        Buffer<long> integers = arena.Take<long>(numbers.Length);
        double largest = 0;
        foreach ((int from, int to) in work.Strides(numbers.Length))
        {
            for (int i = from; i < to; i++)
            {
                WideNumber number = numbers[i];
                long integer = (long)number.Magnitude;
                double magnitude = number.Magnitude <= long.MaxValue ? integer : (double)number.Magnitude;
                for (int missing = places - number.DecimalPlaces; missing > 0; missing -= PlacesAtOnce)
                {
                    integer *= PowersOfTen[Math.Min(missing, PlacesAtOnce)];
                    magnitude *= PowersOfTen[Math.Min(missing, PlacesAtOnce)];
                }

                integers[i] = number.IsNegative ? -integer : integer;
                largest = magnitude > largest ? magnitude : largest;
            }
        }

        Precision precision = Precision.OfIntegers(largest);
        return precision.High < 64
            ? new IntegerColumn(integers) { DecimalPlaces = places }
            : new WideColumn(numbers, precision) { DecimalPlaces = places };
    }

    public override Precision PrecisionOf(int start, int length) => precision;

    public override Column Select(Transfer[] transfers, Arena arena, Work work) =>
        new WideColumn(Select(numbers, transfers, arena, work), precision) { DecimalPlaces = DecimalPlaces };

    [MethodImpl(Jit.Hot)]
    public override unsafe Digits Load(int start, int length, Precision within, Arena arena)
    {
        Span<long> digits = stackalloc long[Digits.PlaceOf(precision.High) + 1];
        var sum = new DigitSum(length, arena);
        sum.Cover(0, digits.Length);
        sum.Load = Digits.Mask;
        for (int i = 0; i < length; i++)
        {
            WideNumber number = numbers[start + i];
            UInt128 rest = number.Magnitude;
            foreach (ref long digit in digits)
            {
                digit = (long)rest & Digits.Mask;
                rest >>= Digits.Bits;
            }

            for (int missing = DecimalPlaces - number.DecimalPlaces; missing > 0; missing -= PlacesAtOnce)
                Multiply(digits, PowersOfTen[Math.Min(missing, PlacesAtOnce)]);

            for (int place = 0; place < digits.Length; place++)
                sum.Place(place)[i] = number.IsNegative ? -digits[place] : digits[place];
        }

        return sum.ToDigits();
    }

    private static void Multiply(Span<long> digits, long factor)
    {
        long carry = 0;
        foreach (ref long digit in digits)
        {
            carry += digit * factor;
            digit = carry & Digits.Mask;
            carry >>= Digits.Bits;
        }
    }
}
