namespace RangeF.Benchmarks.Questions;

/// <summary>The questions, written as any user would write them.</summary>
internal static partial class Functions
{
    [Piecewise]
    public static bool Above(double x, double y) => x > y;

    [Piecewise]
    public static bool Misranked(Row a, Row b) => a.Key == b.Key && a.X > b.X && a.Y < b.Y;

    [Piecewise]
    public static bool Inside(long time, Row b) => b.Start <= time && time < b.End;

    [Piecewise]
    public static bool Beaten(Row a, Row b) => a.X < b.X && a.Y < b.Y && a.Z < b.Z;

    [Piecewise]
    public static bool Clash(Row a, Row b) => a.Start < b.End && b.Start < a.End;

    [Piecewise]
    public static long Overlap(Row a, Row b) => Math.Max(0, Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start));

    [Piecewise]
    public static long Recent(Row a, Row b, long span) =>
        a.Key == b.Key && b.Start < a.Start && a.Start - b.Start <= span ? b.End - b.Start : 0;

    [Piecewise]
    public static bool Close(Row a, Row b, double r) =>
        Math.Abs(a.X - b.X) < r && Math.Abs(a.Y - b.Y) < r && Math.Abs(a.Z - b.Z) < r;

    [Piecewise]
    public static bool CloseInKey(Row a, Row b, double r) => a.Key == b.Key && Close(a, b, r);

    [Piecewise]
    public static bool CloseInX(Row a, Row b, double r) => a.Key == b.Key && Math.Abs(a.X - b.X) < r;

    [Piecewise]
    public static bool CloseInXY(Row a, Row b, double r) => CloseInX(a, b, r) && Math.Abs(a.Y - b.Y) < r;

    [Piecewise]
    public static int Kendall(Row a, Row b) => Math.Sign(a.X - b.X) * Math.Sign(a.Y - b.Y);

    [Piecewise]
    public static double Distance(double x, double y) => Math.Abs(x - y);

    /// <summary>Three comparisons with a weight.</summary>
    [Piecewise]
    public static long Lead(Row a, Row b) => a.X > b.X && a.Y > b.Y && a.Start < b.Start ? b.End - b.Start : 0;
}
