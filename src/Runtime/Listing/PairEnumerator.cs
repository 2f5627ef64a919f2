using System.Collections;

namespace RangeF.Listing;

/// <summary>
/// Hands out the pairs of some pages. Unlike an iterator that holds memory, it is small enough for the JIT to inline
/// into the caller's loop.
/// </summary>
internal sealed class PairEnumerator(IEnumerator<ArraySegment<(int, int)>> pages) : IEnumerator<(int Left, int Right)>
{
    private (int, int)[] _page = [default];
    private int _count;
    private int _place;

    public (int Left, int Right) Current => _page[_place];

    object IEnumerator.Current => Current;

    public bool MoveNext() => ++_place < _count || TurnPage();

    public void Reset() => throw new NotSupportedException("Enumerate the list again instead.");

    public void Dispose()
    {
        _count = 0;
        pages.Dispose();
    }

    private bool TurnPage()
    {
        _place = 0;
        _count = 0;
        if (!pages.MoveNext())
            return false;

        _page = pages.Current.Array!;
        _count = pages.Current.Count;
        return true;
    }
}
