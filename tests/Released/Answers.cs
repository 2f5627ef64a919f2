using System.Numerics;
using RangeF;
using RangeF.Graphs;
using RangeF.Matrices;
using RangeF.Reductions;
using RangeF.Sets;
using static ReleasedLibrary.Functions;

namespace ReleasedLibrary;

/// <summary>A call into RangeF, and what it must give.</summary>
public sealed record Answer(string Call, object Expected, object Actual);

public static class Answers
{
    private static readonly int[] Ints = [3, -1, 4, 1, 5, -9, 2, 6, 5, 3, 0, 8, 7, 9, -3, 2];
    private static readonly long[] Longs = [.. Ints.Select(value => (long)value)];

    // Quarters, so that plain loops over doubles are exact.
    private static readonly double[] Doubles = [.. Ints.Select(value => value / 4.0)];
    private static readonly decimal[] Decimals = [.. Ints.Select(value => value / 10m)];

    public static Answer[] All() =>
    [
        .. Sums(InversionPairs, Ints, (x, y) => Inversion(x, y) ? 1 : 0),
        .. Sums(SamePairs, Longs, (x, y) => Same(x, y) ? 1 : 0),
        .. Sums(ShiftedPairs, Longs, Shifted),
        .. Sums(ProductPairs, Ints, Product),
        .. Sums(GatedPairs, Longs, Gated),
        .. Sums(LargerMagnitudePairs, Longs, LargerMagnitude),
        .. Sums(DistancePairs, Longs, Distance),
        .. Sums(HugePairs, Longs, Huge),
        .. Sums(HuberPairs, Doubles, Huber),
        .. Sums(NearPairs, Doubles, (x, y) => Near(x, y) ? 1 : 0),
        .. Sums(ExcessPairs, Doubles, Excess),
        .. Sums(GainPairs, Decimals, Gain),
        .. Sums(FeePairs, Decimals, Fee),
        .. Others(),
#if HAS_ROWS
        .. Rows.All(),
#endif
    ];

    internal static IEnumerable<Answer> Sums<T, TSum>(
        PairFunction<T, TSum> function, T[] values, Func<T, T, TSum> body)
        where TSum : INumber<TSum>
    {
        TSum within = Total(values.SelectMany((x, i) => values.Skip(i + 1).Select(y => body(x, y))));
        TSum between = Total(values[..9].SelectMany(_ => values[5..], body));
        foreach (Engine engine in Enum.GetValues<Engine>())
        {
            var options = new QueryOptions { Engine = engine, MaxDegreeOfParallelism = 2, MaxMemoryBytes = 1 << 30 };
            string name = $"{function} on {engine}";
            yield return new(name, within, function.SumWithin(values, options));
            yield return new(name, within, function.SumWithin(values, [0..2, Range.All], options)[1]);
            yield return new(name, between, function.SumBetween(values, [(..9, 5..)], options)[0]);
            yield return new(name, between, function.SumBetween(values[..9], values[5..], [(.., ..)], options)[0]);
        }

        PairIndex<TSum> index = function.Index(values);
        yield return new($"{function} by index", within, index.SumWithin(..));
        yield return new($"{function} by index", between, index.SumBetween(..9, 5..));
        yield return new($"{function} explained", true, function.Explain(values, [Range.All]).Length > 0);
        yield return new($"{function} explained", true, function.Explain(values, [(.., ..)]).Length > 0);

        static TSum Total(IEnumerable<TSum> terms) => terms.Aggregate(TSum.Zero, (sum, term) => sum + term);
    }

    private static IEnumerable<Answer> Others()
    {
        yield return new("generated bodies", (7L, 0.5, 2.1m), (Distance(2, 9), Excess(3, 1), Fee(2, 2)));

        Decomposition parts = DistancePairs.Decompose([2, 9]);
        BigInteger matched = parts.Terms
            .Where(term => term.Left.Span[0] == term.Right.Span[1])
            .Aggregate(BigInteger.Zero, (sum, term) => sum + term.Coefficient);
        yield return new("Decompose", 7 * parts.Denominator, matched);

        int[] few = [2, 1, 2, 0];
        yield return new("Windows", 2L, RangeQueries.InversionsWithin(few, Ranges.Windows(4, 3))[1]);
        yield return new("All", 1L, RangeQueries.EqualPairsWithin(few, Ranges.All(4))[2]);
        yield return new("Splits", true, RangeQueries.Disjoint(few, Ranges.Splits(4))[2]);

        (int, int)[] edges = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 1)];
        var graph = Graph.FromEdges(edges);
        yield return new("CountTriangles", 2L, graph.CountTriangles());
        yield return new("CountTrianglesPerEdge", 2, graph.CountTrianglesPerEdge()[2]);
        yield return new("ListTriangles", 2, graph.ListTriangles(9).Length);
        yield return new("MinMax", 7, MatrixProducts.MinMax(new[,] { { 1, 7 } }, new[,] { { 9 }, { 2 } })[0, 0]);
        yield return new("IntersectionSizes", 2, SetFamily.IntersectionSizes([few, few[..2]], [(0, 1)])[0]);

        var equalPairs = Reduction.EqualPairsFromTriangleCounts(all => Graph.FromEdges(all).CountTrianglesPerEdge());
        var distances = Reduction.BetweenFromEqualPairs(DistancePairs, equalPairs);
        var roundTrip = Reduction.EqualPairsFromBetween(DistancePairs, distances);
        yield return new("BetweenFromEqualPairs", 6L, distances([3, 1, 4, 1], [(..2, 2..)])[0]);
        yield return new("EqualPairsFromBetween", 2L, roundTrip([7, 8, 7, 7], [(..2, 2..)])[0]);
    }
}
