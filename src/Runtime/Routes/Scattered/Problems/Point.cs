namespace RangeF.Routes.Scattered.Problems;

/// <summary>Asks for a <see cref="Problem"/>'s F(P, R).</summary>
/// <param name="P">The number of left items.</param>
/// <param name="R">The number of right items.</param>
/// <param name="Owner">The query that adds the value, or the complement of the one that subtracts it.</param>
internal readonly record struct Point(int P, int R, int Owner);
