using System.Runtime.CompilerServices;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered.Problems;

/// <summary>The region that points cover: their greatest P, R and P + R.</summary>
internal readonly record struct PointBounds(int Left, int Right, int Reach)
{
    /// <summary>The rectangle, less the corner past <see cref="Reach"/>.</summary>
    public double Area
    {
        get
        {
            double corner = (double)Left + Right - Reach;
            return (double)Left * Right - corner * corner / 2;
        }
    }

    [MethodImpl(Jit.Hot)]
    public static PointBounds Of(ReadOnlySpan<Point> points)
    {
        int left = 0, right = 0, reach = 0;
        foreach (Point point in points)
        {
            left = Branchless.Max(left, point.P);
            right = Branchless.Max(right, point.R);
            reach = Branchless.Max(reach, point.P + point.R);
        }

        return new PointBounds(left, right, reach);
    }

    public PointBounds With(PointBounds other) =>
        new(Math.Max(Left, other.Left), Math.Max(Right, other.Right), Math.Max(Reach, other.Reach));
}
