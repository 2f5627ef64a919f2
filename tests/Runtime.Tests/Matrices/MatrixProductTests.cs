using RangeF.Matrices;
using RangeF.Reductions;
using RangeF.Tests.Graphs;
using RangeF.Tests.Reductions;
using RangeF.Tests.Support;

namespace RangeF.Tests.Matrices;

public class MatrixProductTests
{
    [Fact]
    public void Rectangular_products_match_their_definitions_on_every_engine()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            (int rows, int inner, int columns) = (random.Next(9), random.Next(12), random.Next(9));
            long[] pool = random.Longs(random.Pick(1, 2, 5, 200));
            long[,] a = Matrix(rows, inner, (_, _) => random.Pick(pool)), b = Matrix(
                inner, columns, (_, _) => random.Pick(pool));
            bool[,] p = Matrix(rows, inner, (_, _) => random.Next(3) == 0), q = Matrix(
                inner, columns, (_, _) => random.Next(3) > 0);
            var options = new QueryOptions { Engine = random.Pick(Configurations.Engines) };
            Spy once = new(), search = new();

            AssertBoth(
                Count(p, q, (x, y) => x && y),
                MatrixProducts.ZeroOne(p, q, options),
                MatrixProducts.ZeroOne(once.On(Brute.EqualPairs), p, q));
            AssertBoth(
                Count(a, b, (x, y) => x == y), MatrixProducts.Equality(a, b, options), MatrixProducts.Equality(
                    once.On(Brute.EqualPairs), a, b));
            AssertBoth(
                Count(a, b, (x, y) => x <= y), MatrixProducts.Dominance(a, b, options), MatrixProducts.Dominance(
                    once.On(Brute.Inversions), a, b));
            if (inner > 0)
            {
                AssertBoth(
                    MinMax(a, b),
                    MatrixProducts.MinMax(a, b, options),
                    MatrixProducts.MinMax(search.On(Brute.Disjoint), a, b));
            }

            once.AssertAtMost(3, a.Length + b.Length, rows * columns);
            search.AssertAtMost(Spy.Log(a.Length + b.Length), a.Length + b.Length, rows * columns);
        }
    }

    [Fact]
    public void Bottleneck_paths_take_infinities_and_a_triangle_detector()
    {
        const double None = double.PositiveInfinity;
        double[,] hops = { { 0, 4, None }, { None, 0, 2.5 }, { 1, None, 0 } };
        double[,] expected = { { 0, 4, 4 }, { 2.5, 0, 2.5 }, { 1, 4, 0 } };

        AssertBoth(
            expected,
            MatrixProducts.MinMax(hops, hops),
            MatrixProducts.MinMax(Reduction.DisjointFromDetection(RandomGraphs.DetectPerEdge), hops, hops));
        Assert.Equal(
            new[,] { { 2 } },
            MatrixProducts.Equality(new[,] { { "a", null, "c" } }, new[,] { { "a" }, { null }, { "a" } }));
        Assert.Equal(new[,] { { 1 } }, MatrixProducts.Equality(new[,] { { 0.0 } }, new[,] { { -0.0 } }));
    }

    [Fact]
    public void Errors_name_both_shapes_or_the_entry()
    {
        Assert.Contains(
            "2 × 3 matrix by a 4 × 5 matrix", Refusal(() => MatrixProducts.ZeroOne(new bool[2, 3], new bool[4, 5])));
        Assert.Contains(
            "2 × 0 matrix by a 0 × 5 matrix", Refusal(() => MatrixProducts.MinMax(new int[2, 0], new int[0, 5])));
        Assert.Contains(
            "right[1, 0] is NaN",
            Refusal(() => MatrixProducts.Dominance(new double[1, 2], new[,] { { 1 }, { double.NaN } })));

        static string Refusal(Action multiply) => Assert.Throws<ArgumentException>(multiply).Message;
    }

    [Theory]
    [InlineData(Engine.Auto)]
    [InlineData(Engine.Equality)]
    [InlineData(Engine.Triangles)]
    public void The_least_memory_gives_the_product_in_pieces_with_progress_and_cancellation(Engine engine)
    {
        var random = new Random(1);
        long[,] a = Matrix(50, 8, (_, _) => random.NextInt64(30)), b = Matrix(8, 60, (_, _) => random.NextInt64(30));
        long least = Refusals.LeastBytes(bytes => Multiply(new QueryOptions { MaxMemoryBytes = bytes }));

        Assert.Equal(MinMax(a, b), Multiply(new QueryOptions { MaxMemoryBytes = least }));
        ProgressChecks.RisesToOne(options => Multiply(options));
        ProgressChecks.CancelsAt(0.5, options => Multiply(options));

        long[,] Multiply(QueryOptions options) => MatrixProducts.MinMax(a, b, options with { Engine = engine });
    }

    [Fact]
    public void Tiles_of_any_shape_add_up_to_the_product()
    {
        var random = new Random(2);
        long[,] a = Matrix(37, 45, (_, _) => random.NextInt64(4));
        long[,] b = Matrix(45, 23, (_, _) => random.NextInt64(4));
        bool[,] p = Matrix(37, 45, (i, k) => a[i, k] == 0);
        bool[,] q = Matrix(45, 23, (k, j) => b[k, j] > 0);
        foreach (long bytes in (long[])[350_000, 700_000, 1_200_000])
        {
            var options = new QueryOptions { MaxMemoryBytes = bytes };

            AssertBoth(Count(p, q, (x, y) => x && y), MatrixProducts.ZeroOne(p, q, options));
            AssertBoth(Count(a, b, (x, y) => x == y), MatrixProducts.Equality(a, b, options));
            AssertBoth(Count(a, b, (x, y) => x <= y), MatrixProducts.Dominance(a, b, options));
        }
    }

    [Fact]
    public void Large_matrices_need_the_memory_of_a_tile_alone()
    {
        const int Size = 1200;
        bool[,] sparse = Matrix(Size, Size, (i, j) => j == (i + 1) % Size);

        long least = Refusals.LeastBytes(bytes =>
            MatrixProducts.Equality(sparse, sparse, new QueryOptions { MaxMemoryBytes = bytes }));
        int[,] square = MatrixProducts.ZeroOne(sparse, sparse, new QueryOptions { MaxMemoryBytes = 64 << 20 });

        Assert.InRange(least, 1, 4 << 20);
        Assert.Equal(Size, square.Cast<int>().Sum());
        Assert.All(Enumerable.Range(0, Size), i => Assert.Equal(1, square[i, (i + 2) % Size]));
    }

    [Fact]
    public void A_solver_gets_no_more_than_four_million_cells_at_once()
    {
        List<int> batches = [];

        MatrixProducts.ZeroOne(CountNone, new bool[2049, 1], new bool[1, 2048]);

        Assert.Equal([1025 * 2048, 1024 * 2048], batches);

        long[] CountNone(int[] values, (Range, Range)[] pairs)
        {
            batches.Add(pairs.Length);
            return new long[pairs.Length];
        }
    }

    [Fact]
    public void A_matrix_may_start_at_any_index()
    {
        var shifted = (int[,])Array.CreateInstance(typeof(int), [1, 2], [5, -3]);
        shifted[5, -3] = 7;

        Assert.Equal(new[,] { { 2 } }, MatrixProducts.Equality(shifted, new[,] { { 7 }, { 0 } }));
    }

    private static void AssertBoth<T>(T[,] expected, params T[][,] products) => Assert.All(products, product =>
    {
        Assert.Equal((expected.GetLength(0), expected.GetLength(1)), (product.GetLength(0), product.GetLength(1)));
        Assert.Equal(expected, product);
    });

    private static int[,] Count<T>(T[,] a, T[,] b, Func<T, T, bool> holds) =>
        Matrix(
            a.GetLength(0),
            b.GetLength(1),
            (i, j) => Enumerable.Range(0, a.GetLength(1)).Count(k => holds(a[i, k], b[k, j])));

    private static long[,] MinMax(long[,] a, long[,] b) =>
        Matrix(
            a.GetLength(0),
            b.GetLength(1),
            (i, j) => Enumerable.Range(0, a.GetLength(1)).Min(k => Math.Max(a[i, k], b[k, j])));

    private static T[,] Matrix<T>(int rows, int columns, Func<int, int, T> entry)
    {
        var matrix = new T[rows, columns];
        for (int cell = 0; cell < matrix.Length; cell++)
            matrix[cell / columns, cell % columns] = entry(cell / columns, cell % columns);

        return matrix;
    }
}
