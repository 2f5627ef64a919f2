using RangeF.Core.Direct;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;

namespace RangeF.Indexing;

/// <summary>A predicate's keys, copied to an index's own memory so that they outlive the predicate.</summary>
internal sealed class KeptKeys(Predicate predicate, Arena arena)
{
    private SmallKeys? _ranks;
    private PairTest<long>? _wide;

    public Relation Relation => predicate.Relation;

    public SmallKeys Ranks(Work work)
    {
        if (_ranks is null)
        {
            SmallKeys ranks = predicate.Ranks(work);
            (Buffer<int> left, Buffer<int> right) = Copy(ranks.Left, ranks.Right);
            _ranks = new SmallKeys(left, right, ranks.Count);
        }

        return _ranks.Value;
    }

    /// <summary>A kernel that tests some predicates at once.</summary>
    public static PairKernel Kernel(KeptKeys[] predicates, Channel channel, Work work) => channel.IsCount
        ? PairKernel.Create(Array.ConvertAll(predicates, keys => keys.Narrow(work)), default, default)
        : PairKernel.Create(Array.ConvertAll(predicates, keys => keys.Wide(work)), channel.Left, channel.Right);

    private PairTest<int> Narrow(Work work) => new(Ranks(work).Left, Ranks(work).Right, Relation);

    private PairTest<long> Wide(Work work)
    {
        if (_wide is null)
        {
            (Buffer<long> left, Buffer<long> right) = predicate.Wide(work);
            (Buffer<long> keptLeft, Buffer<long> keptRight) = Copy(left, right);
            _wide = new PairTest<long>(keptLeft, keptRight, Relation);
        }

        return _wide.Value;
    }

    private (Buffer<T> Left, Buffer<T> Right) Copy<T>(Buffer<T> left, Buffer<T> right)
        where T : unmanaged
    {
        Buffer<T> lefts = Copy(left);
        return (lefts, left.IsSame(right) ? lefts : Copy(right));
    }

    private Buffer<T> Copy<T>(Buffer<T> keys)
        where T : unmanaged
    {
        Buffer<T> copy = arena.Take<T>(keys.Length);
        keys.Span.CopyTo(copy.Span);
        return copy;
    }
}
