using System.Collections;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>
/// The pairs whose f is not zero. The columns are read at once, and the pairs found as they are asked for.
/// </summary>
internal sealed class PairList(IEnumerable<ArraySegment<(int, int)>> pages) : IEnumerable<(int Left, int Right)>
{
    /// <summary>The right items are the left ones, or follow them.</summary>
    public static IEnumerable<(int Left, int Right)> Of<TLeft, TRight>(
        Formula formula, Items<TLeft> left, Items<TRight> right, bool isWithin, QueryOptions? options)
    {
        var rights = new Interval(right.Offset, QueryList.CheckLength((long)right.Offset + right.Values.Length));

        // The list may be enumerated again, so its columns last as long as it does.
        var columns = new Arena(isLasting: true);
        Dataset data = DatasetReader.Read(formula, left, right, columns, new Work(options).Stage(0));
        return new PairList(Pages(data, columns, new Interval(0, left.Values.Length), rights, isWithin, options));
    }

    public IEnumerator<(int Left, int Right)> GetEnumerator() => new PairEnumerator(pages.GetEnumerator());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IEnumerable<ArraySegment<(int, int)>> Pages(
        Dataset data, Arena columns, Interval left, Interval right, bool isWithin, QueryOptions? options)
    {
        var work = new Work(options);
        if (left.Length > 0 && right.Length > 0)
        {
            using var lister = new PairLister(data, left, right, isWithin, work);
            for (int count = lister.NextPage(); count > 0; count = lister.NextPage())
                yield return new(lister.Page, 0, count);
        }

        GC.KeepAlive(columns);
        work.Finish();
    }
}
