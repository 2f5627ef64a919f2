using static System.FormattableString;

namespace RangeF.Reductions;

/// <summary>
/// Calls a user's solver, and refuses answers that cannot be true. Checking each answer in full would take as long as
/// finding it, so a false answer that could be true gets through.
/// </summary>
internal static class SolverCalls
{
    public static TAnswer[] Ask<T, TAnswer>(
        this BetweenSolver<T, TAnswer> solver, T[] values, (Range Left, Range Right)[] pairs) =>
        pairs.Length == 0 ? [] : OneEach(solver(values, pairs), pairs.Length, "pairs of ranges");

    public static TSum[] Ask<T, TSum>(this WithinSolver<T, TSum> solver, T[] values, Range[] ranges) =>
        ranges.Length == 0 ? [] : OneEach(solver(values, ranges), ranges.Length, "ranges");

    public static TAnswer[] Ask<TAnswer>(this EdgeSolver<TAnswer> solver, (int U, int V)[] edges) =>
        edges.Length == 0 ? [] : OneEach(solver(edges), edges.Length, "edges");

    /// <summary>Asks a solver that counts pairs, of which two ranges have the product of their sizes.</summary>
    public static long[] AskCounts(
        this BetweenSolver<int, long> solver, int[] values, (Range Left, Range Right)[] pairs)
    {
        long[] counts = solver.Ask(values, pairs);
        for (int k = 0; k < counts.Length; k++)
        {
            (Range left, Range right) = pairs[k];
            if (counts[k] < 0 || counts[k] > left.Size() * right.Size())
                throw Impossible($"it counted {counts[k]} pairs between {left} and {right}");
        }

        return counts;
    }

    public static bool[] AskDisjoint(
        this BetweenSolver<int, bool> solver, int[] values, (Range Left, Range Right)[] pairs)
    {
        bool[] areDisjoint = solver.Ask(values, pairs);
        for (int k = 0; k < areDisjoint.Length; k++)
        {
            (Range left, Range right) = pairs[k];
            if (!areDisjoint[k] && left.Size() * right.Size() == 0)
                throw Impossible($"it found a value in both {left} and {right}, of which one is empty");
        }

        return areDisjoint;
    }

    /// <summary>The graph is simple, and its vertices are numbered from 0 without a gap.</summary>
    public static int[] AskTriangleCounts(this EdgeSolver<int> solver, (int U, int V)[] edges)
    {
        int[] counts = solver.Ask(edges);
        RequireRoom(edges, edge => counts[edge]);
        return counts;
    }

    /// <inheritdoc cref="AskTriangleCounts"/>
    public static bool[] AskDetection(this EdgeSolver<bool> solver, (int U, int V)[] edges)
    {
        bool[] areDetected = solver.Ask(edges);
        RequireRoom(edges, edge => areDetected[edge] ? 1 : 0);
        return areDetected;
    }

    /// <summary>The items in a range that counts from the start.</summary>
    public static long Size(this Range range) => range.End.Value - range.Start.Value;

    public static InvalidOperationException Impossible(FormattableString finding) =>
        new($"The solver answered falsely: {Invariant(finding)}.");

    /// <summary>Each triangle on an edge takes another edge at both of its ends.</summary>
    private static void RequireRoom((int U, int V)[] edges, Func<int, int> triangles)
    {
        int[] degrees = new int[edges.Select(edge => Math.Max(edge.U, edge.V) + 1).DefaultIfEmpty().Max()];
        foreach ((int u, int v) in edges)
        {
            degrees[u]++;
            degrees[v]++;
        }

        for (int edge = 0; edge < edges.Length; edge++)
        {
            (int u, int v) = edges[edge];
            int room = Math.Min(degrees[u], degrees[v]) - 1;
            if (triangles(edge) < 0 || triangles(edge) > room)
                throw Impossible($"it found {triangles(edge)} triangles on ({u}, {v}), which has room for {room}");
        }
    }

    private static TAnswer[] OneEach<TAnswer>(TAnswer[]? answers, int count, string questions) =>
        answers?.Length == count
            ? answers
            : throw new InvalidOperationException(
                Invariant($"The solver was given {count} {questions}, and returned {answers?.Length ?? 0} answers. ")
                + "It must return one for each.");
}
