using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Routes.Scattered;

/// <summary>The totals of some queries.</summary>
/// <param name="Queries">Their number.</param>
/// <param name="Pairs">Their pairs, which may be too many for an integer.</param>
/// <param name="Items">The lengths of their left ranges.</param>
internal record struct QuerySizes(long Queries, double Pairs, long Items)
{
    private const int Classes = 64;

    public static QuerySizes operator +(QuerySizes a, QuerySizes b) =>
        new(a.Queries + b.Queries, a.Pairs + b.Pairs, a.Items + b.Items);

    /// <summary>
    /// Entry k has the totals of the queries whose number of pairs has 1 to k bits. The last entry is the first to have
    /// all.
    /// </summary>
    public static QuerySizes[] UpToEachClass(Batch batch, Work work)
    {
        var classes = new QuerySizes[Classes];
        work.ForStrides(batch.Count, (from, to) => Classify(batch, from, to, classes));
        int top = Classes - 1;
        while (top > 0 && classes[top].Queries == 0)
            top--;

        var upTo = new QuerySizes[top + 1];
        for (int size = 1; size <= top; size++)
            upTo[size] = upTo[size - 1] + classes[size];

        return upTo;
    }

    public static int ClassOf(long pairs) => Classes - BitOperations.LeadingZeroCount((ulong)pairs);

    [MethodImpl(Jit.Hot)]
    private static void Classify(Batch batch, int from, int to, QuerySizes[] classes)
    {
        Span<QuerySizes> own = stackalloc QuerySizes[Classes];
        own.Clear();
        for (int k = from; k < to; k++)
        {
            Query query = batch[k];
            long pairs = query.Pairs(batch.IsWithin);
            own[ClassOf(pairs)] += new QuerySizes(1, pairs, query.LeftEnd - query.LeftStart);
        }

        lock (classes)
        {
            for (int size = 0; size < Classes; size++)
                classes[size] += own[size];
        }
    }
}
