using RangeF.Core.Predicates;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Contract;

/// <summary>The sizes that a plan's cost depends on. They can be guessed before any key is ranked.</summary>
/// <param name="Relation">What a pair must pass.</param>
/// <param name="KeyCount">The number of distinct keys.</param>
/// <param name="Bounds">Those of the points.</param>
/// <param name="Points">Their number.</param>
/// <param name="Counts">The channels without weights.</param>
/// <param name="Weighted">The channels with weights.</param>
/// <param name="Groups">The number of groups that a comparison is confined to, or 0.</param>
internal readonly record struct Workload(
    Relation Relation,
    int KeyCount,
    PointBounds Bounds,
    double Points,
    double Counts,
    double Weighted,
    int Groups = 0)
{
    public double Channels => Counts + Weighted;

    public double Items => (double)Bounds.Left + Bounds.Right;

    public static Workload Of(
        Problem problem, PointBounds bounds, int points)
    {
        int counts = 0;
        foreach (Channel channel in problem.Channels)
            counts += channel.IsCount ? 1 : 0;

        int weighted = problem.Channels.Length - counts;
        return new(
            problem.Relation, problem.KeyCount, bounds, points, counts, weighted, problem.Groups.Count);
    }
}
