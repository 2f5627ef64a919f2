namespace RangeF.Reductions;

// Listing t ≥ m triangles from listing m. The inner algorithm cuts the graph into parts with about as many triangles as
// edges. That needs a bound on the number of triangles, so the main algorithm tries it on ever smaller samples of the
// vertices.
public static partial class Reduction
{
    // The proof needs 3/ζ, 13/ζ and 16/ζ each to be below 1/6.
    private const int DefaultZeta = 128;

    // With probability 3/4, one sample has between t and this many times t triangles.
    private const int SampleSpread = 32;

    /// <summary>
    /// TriangleListing of any t from TriangleListing of m triangles, in Õ((t/m)³ · T(m³/t²)): the main algorithm. It is
    /// Monte Carlo: all that it lists are distinct triangles, but with a probability that is polynomially small in m,
    /// it lists too few.
    /// </summary>
    /// <param name="listing">The solver that lists as many triangles as its graph has edges.</param>
    /// <param name="seed">The same seed gives the same calls.</param>
    /// <param name="zeta">
    /// The constant ζ. Up to ζ·m triangles are listed by padding the graph, and more by colouring it. The bound on the
    /// probability is proved above 100. A lower ζ, down to 1, brings small graphs to the colouring.
    /// </param>
    public static ListingSolver LongListingFromListing(ListingSolver listing, int seed, int zeta = DefaultZeta) =>
        LongListing(listing, seed, zeta, (inner, graph) => ListBySampling(inner, graph));

    /// <summary>
    /// The inner algorithm of <see cref="LongListingFromListing"/>, with the same parameters and cost. With high
    /// probability it lists all triangles if there are no more than the limit. If there are more, it lists some of
    /// them, up to the limit.
    /// </summary>
    public static ListingSolver InnerListingFromListing(ListingSolver listing, int seed, int zeta = DefaultZeta) =>
        LongListing(listing, seed, zeta, (inner, graph) => inner.List(graph, inner.Limit));

    private static ListingSolver LongListing(
        ListingSolver listing, int seed, int zeta, Action<InnerListing, SimpleGraph> algorithm)
    {
        ArgumentNullException.ThrowIfNull(listing);
        ArgumentOutOfRangeException.ThrowIfLessThan(zeta, 1);
        return (edges, limit) =>
        {
            ArgumentOutOfRangeException.ThrowIfNegative(limit);
            var inner = new InnerListing(listing, new Random(seed), zeta, limit);
            algorithm(inner, new SimpleGraph(edges));
            return [.. inner.Found];
        };
    }

    private static void ListBySampling(InnerListing inner, SimpleGraph graph)
    {
        double bound = (double)SampleSpread * inner.Limit;
        bool isPadded = inner.Limit <= (double)inner.Zeta * graph.Edges.Length;
        if (inner.List(graph, isPadded ? inner.Limit : bound))
            return;

        int log = Log(graph.Edges.Length);
        for (int round = 0; round < log; round++)
        {
            for (int halvings = 1; halvings <= log && !inner.IsFull; halvings++)
            {
                bool[] isKept = Sample(graph.VertexCount, halvings, inner.Random);
                IEnumerable<(int U, int V)> kept = graph.Edges.Where(edge => isKept[edge.U] && isKept[edge.V]);
                inner.List(new SimpleGraph([.. kept.Select(graph.AsGiven)]), bound);
            }
        }
    }
}
