namespace RangeF.Generator.Algebra;

/// <summary>What keeps any source from hanging the compiler. docs/diagnostics.md states these under RF0005.</summary>
internal static class Limits
{
    public const int Degree = 8;

    public const int Lines = 64;

    public const int Nesting = 200;

    /// <summary>Polynomial pieces in the expanded form. 64 lines cross in 2,016 points, and each crossing starts a piece on both.</summary>
    public const int Pieces = 5_000;

    /// <summary>Room for the eighth power of any double.</summary>
    public const int CoefficientBits = 10_000;

    /// <summary>Operations on small coefficients. It is a count, not a time, so that a build gives the same result on every machine.</summary>
    public const int Steps = 500_000;

    public const int StringLength = 10_000;
}

/// <summary>A function is past one of the <see cref="Limits"/>. The message says which.</summary>
internal sealed class LimitException(FormattableString reason) : Exception(FormattableString.Invariant(reason));
