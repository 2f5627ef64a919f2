using System.Runtime.CompilerServices;

namespace RangeF.Engines;

/// <summary>The region that points cover: their greatest P, R and P + R.</summary>
internal readonly record struct Extent(int Left, int Right, long Reach)
{
    /// <summary>The rectangle, less the corner past <see cref="Reach"/>.</summary>
    public double Area => (double)Left * Right - Math.Pow((double)Left + Right - Reach, 2) / 2;

    [MethodImpl(Jit.Hot)]
    public static Extent Of(ReadOnlySpan<Point> points)
    {
        (int left, int right, long reach) = (0, 0, 0);
        foreach (Point point in points)
        {
            (left, right, reach) = (Math.Max(left, point.P), Math.Max(right, point.R), Math.Max(reach, (long)point.P + point.R));
        }

        return new Extent(left, right, reach);
    }
}
