using System.Numerics;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using RangeF.Routes.Scattered.Kernels;

namespace RangeF.Routes.Scattered;

/// <summary>Sums the axis-orthogonal terms over a batch.</summary>
internal static unsafe class ProductSolver
{
    /// <summary>In nanoseconds.</summary>
    public static double Cost(ExpandedTerm term, Batch batch) =>
        2.5 * term.WeightedSummands * ((double)batch.Length + batch.Count) + 1.0 * term.CountSummands * batch.Count;

    /// <summary>Modulo 2⁶⁴.</summary>
    public static void Add(Channel[] channels, Batch batch, Work work)
    {
        work.Expect(channels.Length * Steps(batch));
        foreach (Channel channel in channels)
            Add(channel.Left, channel.Right, 1, batch, channel.Sums.Start, work);
    }

    /// <summary>
    /// Whether a term can skip the limbs. Where the exact sums fit 128 bits, or 64, arithmetic that wraps at that width
    /// is exact.
    /// </summary>
    public static bool AddsWhole(Expansion expansion, ExpandedTerm term) =>
        term.Relation == Relation.Always
        && (expansion.Words == 1 || (expansion.Words == 2 && BitConverter.IsLittleEndian));

    /// <summary>Adds a whole term to the words of the exact sums.</summary>
    public static void AddWhole(Expansion expansion, ExpandedTerm term, Batch batch, Buffer<long> words, Work work)
    {
        using var arena = new Arena();
        work.Expect(term.Weights.Count * (batch.Length + Steps(batch)));
        foreach (WeightPair pair in term.Weights)
        {
            arena.Reset();
            BigInteger factor = term.Multiplier * pair.Coefficient;
            if (expansion.Words == 1)
            {
                Buffer<long> left = pair.Left.Wrapped(arena, work), right = pair.Right.Wrapped(arena, work);
                Add(left, right, long.CreateTruncating(factor), batch, words.Start, work);
            }
            else
            {
                Buffer<Int128> left = pair.Left.WrappedTo128(arena, work), right = pair.Right.WrappedTo128(arena, work);
                Add(left, right, Int128.CreateTruncating(factor), batch, (Int128*)words.Start, work);
            }
        }
    }

    private static double Steps(Batch batch) => 2.0 * batch.Length + batch.Count;

    private static void Add<T>(Buffer<T> left, Buffer<T> right, T factor, Batch batch, T* sums, Work work)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var arena = new Arena();
        var products = new Products<T>(left, right, batch.IsWithin, arena, work);
        work.ForStrides(batch.Count, (from, to) => products.AddTo(sums, batch, from, to, factor));
    }
}
