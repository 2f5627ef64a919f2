namespace RangeF.Cli.Commands;

/// <summary>The functions of <c>rangef sum</c>.</summary>
internal static partial class Kernels
{
    [Halfplane("x > y")]
    public static partial long Inversion(long x, long y);

    [Halfplane("x == y")]
    public static partial long Equal(long x, long y);

    [Halfplane("x < y", "1")]
    [Halfplane("x > y", "-1")]
    public static partial long Sign(long x, long y);

    [Halfplane("x > y", "x - y")]
    [Halfplane("x < y", "y - x")]
    public static partial Int128 Distance(long x, long y);

    [Halfplane("x > y", "x - y")]
    [Halfplane("x < y", "y - x")]
    public static partial double RealDistance(double x, double y);
}
