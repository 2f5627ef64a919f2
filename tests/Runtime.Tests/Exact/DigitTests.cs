using System.Numerics;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests.Exact;

/// <summary>Blocks of exact numbers against <see cref="BigInteger"/>.</summary>
[Trait("Category", "Kernel")]
public sealed class DigitTests : IDisposable
{
    private readonly Arena _arena = new();

    public void Dispose() => _arena.Dispose();

    [Fact]
    public void Products_of_full_digits_carry_before_they_wrap()
    {
        for (int places = 1; places <= 70; places += 3)
        {
            BigInteger full = Enumerable.Range(0, places).Aggregate(
                BigInteger.Zero, (sum, _) => (sum << Digits.Bits) - Digits.Half);
            BigInteger[] numbers = [full, -full, 0, 1, full / 3];
            Digits digits = DigitsOf(numbers);
            var sum = new DigitSum(numbers.Length, _arena);
            sum.AddProduct(digits, digits);
            sum.AddProduct(digits, digits);

            Assert.Equal(numbers.Select(number => 2 * number * number), ValuesOf(sum.ToDigits(), numbers.Length));
        }
    }

    [Fact]
    public void Limbs_add_up_and_keep_their_bound()
    {
        var random = new Random(1);
        for (int round = 0; round < 400; round++)
        {
            var precision = new Precision(0, random.Next(1, 200) - 0.001);
            int bits = random.Next(1, 63);
            BigInteger[] numbers =
                [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => Edgy(random, precision.High))];
            Digits digits = DigitsOf(numbers);
            var totals = new BigInteger[numbers.Length];
            Buffer<long> parts = _arena.Take<long>(numbers.Length);
            for (int index = 0; index < Limb.CountFor(precision, bits); index++)
            {
                Limb limb = Limb.Cut(precision, bits, index);
                digits.WriteLimbs(limb, parts);
                for (int i = 0; i < numbers.Length; i++)
                {
                    Assert.InRange(parts[i], -(1L << bits), 1L << bits);
                    totals[i] += new BigInteger(parts[i]) << limb.Shift;
                }
            }

            Assert.Equal(numbers, totals);
        }
    }

    [Fact]
    public void Rounding_to_doubles_sees_ties_and_the_last_bit_below_them()
    {
        var random = new Random(2);
        for (int round = 0; round < 60; round++)
        {
            int below = 1 + 3 * round;
            BigInteger tie = new BigInteger(2 * random.NextInt64(1L << 52, 1L << 53) + 1) << below;
            BigInteger[] numbers = [tie, tie + 1, tie - 1, -tie, -tie - 1, 1 - tie, 0, 1, Edgy(random, below)];
            Buffer<long> rounded = _arena.Take<long>(numbers.Length);
            DoubleDigits.WriteNearest(DigitsOf(numbers), -40, rounded);

            Assert.Equal(numbers.Select(Nearest), rounded.Span.ToArray().Select(BitConverter.Int64BitsToDouble));
        }

        static double Nearest(BigInteger number) =>
            new Fraction(number, 1L << 40).TryRound(out double nearest) ? nearest : double.NaN;
    }

    /// <summary>Runs of ones and zeros, which make carries travel.</summary>
    private static BigInteger Edgy(Random random, int bits)
    {
        BigInteger number = BigInteger.Zero;
        for (int bit = 0, value = random.Next(2); bit < bits; bit++)
        {
            value ^= random.Next(12) == 0 ? 1 : 0;
            number = 2 * number + value;
        }

        return random.Pick(number, -number);
    }

    private static unsafe BigInteger[] ValuesOf(Digits digits, int count)
    {
        var values = new BigInteger[count];
        for (int place = digits.Low; place < digits.High; place++)
        {
            for (int i = 0; i < count; i++)
            {
                Assert.InRange(digits.Place(place)[i], -Digits.Half, Digits.Half - 1);
                values[i] += new BigInteger(digits.Place(place)[i]) << (Digits.Bits * place);
            }
        }

        return values;
    }

    private Digits DigitsOf(BigInteger[] numbers)
    {
        const int WordBits = 62;
        var sum = new DigitSum(numbers.Length, _arena);
        Buffer<long> words = _arena.Take<long>(numbers.Length);
        for (int shift = 0; shift <= numbers.Max(number => number.GetBitLength()); shift += WordBits)
        {
            for (int i = 0; i < numbers.Length; i++)
                words[i] = numbers[i].Sign * (long)((BigInteger.Abs(numbers[i]) >> shift) & ((1L << WordBits) - 1));

            sum.Add(words, WordBits, shift);
        }

        return sum.ToDigits();
    }
}
