namespace RangeF.Core.Trees;

/// <summary>Running sums of weights by key, in cells that wrap around.</summary>
internal interface IKeyTotals<T>
{
    void Add(nint key, T weight);

    /// <summary>The weight so far of the sources that match a target's key.</summary>
    T Matching(nint key);

    /// <summary>Starts to fetch the cells that are least likely to be in the cache.</summary>
    void Prefetch(nint key);
}
