using System.Globalization;
using System.Numerics;

namespace RangeF.Cli.Input;

/// <summary>The number Digits · 10^−Scale, of any size.</summary>
internal readonly record struct ExactNumber(BigInteger Digits, int Scale)
{
    /// <summary>Reads the plain form that <see cref="NumberText"/> gives.</summary>
    public static ExactNumber Parse(ReadOnlySpan<char> plain)
    {
        int e = plain.IndexOfAny('e', 'E'), scale = e < 0 ? 0 : -int.Parse(plain[(e + 1)..], CultureInfo.InvariantCulture);
        plain = e < 0 ? plain : plain[..e];
        if (plain.IndexOf('.') is >= 0 and int point)
        {
            ReadOnlySpan<char> fraction = plain[(point + 1)..].TrimEnd('0');
            scale += fraction.Length;
            plain = string.Concat(plain[..point], fraction);
        }

        return plain.ContainsAnyInRange('1', '9') ? new(BigInteger.Parse(plain, CultureInfo.InvariantCulture), scale) : default;
    }

    /// <summary>The digits at a scale that is at least this one's.</summary>
    public BigInteger At(int scale) => scale == Scale ? Digits : Digits * BigInteger.Pow(10, scale - Scale);

    public bool HasValueOf(ExactNumber other) => At(Math.Max(Scale, other.Scale)) == other.At(Math.Max(Scale, other.Scale));

    public override string ToString()
    {
        if (Scale <= 0)
            return At(0).ToString(CultureInfo.InvariantCulture);
        string digits = BigInteger.Abs(Digits).ToString(CultureInfo.InvariantCulture).PadLeft(Scale + 1, '0');
        return $"{(Digits.Sign < 0 ? "-" : "")}{digits[..^Scale]}.{digits[^Scale..].TrimEnd('0')}".TrimEnd('.');
    }
}
