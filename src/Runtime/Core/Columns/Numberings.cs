using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>
/// One query's numberings. Columns of one type and comparer share one, so that a.From can be compared with b.To.
/// </summary>
internal sealed class Numberings
{
    private List<object>? _all;

    public Numbering<TKey> For<TKey>(IEqualityComparer<TKey>? comparer)
    {
        _all ??= [];
        foreach (object each in _all)
        {
            if (each is Numbering<TKey> numbering && Equals(numbering.Comparer, comparer))
                return numbering;
        }

        var created = new Numbering<TKey>(comparer);
        _all.Add(created);
        return created;
    }
}

/// <summary>Gives equal values equal numbers: 0 for null, and else from 1 in order of first sight.</summary>
internal sealed class Numbering<TKey>(IEqualityComparer<TKey>? comparer)
{
#pragma warning disable CS8714 // Null never reaches the dictionary.
    private readonly Dictionary<TKey, int> _numbers = new(comparer);

    public IEqualityComparer<TKey>? Comparer => comparer;

    [MethodImpl(Jit.Inline)]
    public int NumberOf(TKey key)
    {
        if (key is null)
            return 0;

        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, key, out bool exists);
        if (!exists)
            number = _numbers.Count;

        return number;
    }
#pragma warning restore CS8714
}
