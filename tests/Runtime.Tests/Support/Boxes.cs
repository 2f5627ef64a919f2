namespace RangeF.Tests.Support;

/// <summary>Functions of many predicates and many terms, each with its plain method as its twin.</summary>
internal static partial class Boxes
{
    public static Dot[] Dots(int length, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => new Dot(
            random.NextDouble(), random.NextDouble(), random.Next(1 << 20), random.Next(3), random.Next(50)))];
    }

    public static long BruteForce(Func<Dot, Dot, long> f, Dot[] dots, Range left, Range right, bool isWithin)
    {
        (int leftStart, int lefts) = left.GetOffsetAndLength(dots.Length);
        (int rightStart, int rights) = right.GetOffsetAndLength(dots.Length);
        long sum = 0;
        for (int i = leftStart; i < leftStart + lefts; i++)
        {
            for (int j = isWithin ? i + 1 : rightStart; j < rightStart + rights; j++)
                sum += f(dots[i], dots[j]);
        }

        return sum;
    }

    public static (PairFunction<Dot, long> Pairs, Func<Dot, Dot, long> Plain) Named(string name) => name switch
    {
        "one" => (OnePairs, One),
        "two" => (TwoPairs, Two),
        "three" => (ThreePairs, Three),
        "box" => (BoxPairs, Box),
        "grouped" => (GroupedPairs, Grouped),
        "gap" => (GapPairs, Gap),
        "same" => (SamePairs, Same),
        _ => (DifferPairs, Differ),
    };

    [Piecewise]
    private static long One(Dot a, Dot b) => a.X < b.X ? 1 : 0;

    [Piecewise]
    private static long Two(Dot a, Dot b) => a.X < b.X && a.Y < b.Y ? 1 : 0;

    [Piecewise]
    private static long Three(Dot a, Dot b) => a.X < b.X && a.Y < b.Y && a.Z < b.Z ? 1 : 0;

    [Piecewise]
    private static long Box(Dot a, Dot b) =>
        Math.Abs(a.Z - b.Z) < 300_000 && Math.Abs(a.Shop - b.Shop) < 9 && a.X < b.X ? 1 : 0;

    [Piecewise]
    private static long Grouped(Dot a, Dot b) => a.Kind == b.Kind && a.X < b.X ? 1 : 0;

    [Piecewise]
    private static long Gap(Dot a, Dot b) => a.Kind == b.Kind ? Math.Abs(a.Z - b.Z) : 0;

    [Piecewise]
    private static long Same(Dot a, Dot b) => a.Shop == b.Shop ? a.Z + b.Z : 0;

    /// <summary>Sixteen terms, with masks and weights.</summary>
    [Piecewise]
    private static long Differ(Dot a, Dot b) =>
        a.Kind != b.Kind && a.Shop != b.Shop && a.Z != b.Z && a.Y != b.Y && a.X > b.X && b.Shop > 3 ? a.Z : 0;

    public readonly record struct Dot(double X, double Y, long Z, int Kind, int Shop);
}
