namespace RangeF.Generator.Algebra;

/// <summary>What keeps any source from hanging the compiler. docs/diagnostics.md states these under RF0005.</summary>
internal static class Limits
{
    public const int Degree = 8;

    /// <summary>Independent comparisons in one product. Each one more costs the runtime a factor of log n.</summary>
    public const int Comparisons = 3;

    public const int Lines = 64;

    /// <summary>Columns on each side, and what they are compared with. The algebra recurses once for each.</summary>
    public const int Atoms = 256;

    public const int Nesting = 200;

    /// <summary>
    /// Polynomial pieces in the expanded form. 64 lines cross in 2,016 points, and each crossing starts a piece on
    /// both.
    /// </summary>
    public const int Pieces = 5_000;

    /// <summary>Room for the eighth power of any double.</summary>
    public const int CoefficientBits = 10_000;

    /// <summary>
    /// Operations on small coefficients. It is a count, not a time, so that a build gives the same result on every
    /// machine.
    /// </summary>
    public const int Steps = 500_000;

    /// <summary>Of an attribute's string, and of a column's code.</summary>
    public const int StringLength = 10_000;

    /// <exception cref="LimitException">An expanded form of this size is too large.</exception>
    public static void Check(int degree, int pieces, int bits)
    {
        if (degree > Degree)
            throw new LimitException($"its degree is {degree}, and the limit is {Degree}");

        if (pieces > Pieces)
            throw new LimitException($"its expanded form has more than {Pieces:N0} pieces");

        if (bits > CoefficientBits)
            throw new LimitException($"a coefficient has more than {CoefficientBits:N0} bits");
    }

    public static LimitException TooManyLines() => new($"its comparisons draw more than {Lines} different lines");

    public static LimitException TooDeep() => new($"it is nested more than {Nesting} deep");
}

/// <summary>A function is past one of the <see cref="Limits"/>. The message says which.</summary>
internal sealed class LimitException(FormattableString reason) : Exception(FormattableString.Invariant(reason));
