using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>
/// One enumeration of a list. It hands the pairs out a page at a time, in the order of the double loop.
/// </summary>
internal sealed unsafe class PairLister : IDisposable
{
    // A page ends with the first item that brings it to this many pairs.
    private const int PagePairs = 4096;

    // Room in a portion for each item of the two sides. With a few partners an item, one portion then takes nearly all.
    private const int PairsPerItem = 6;

    // Up to this many partners are put in order by comparing all pairs of them.
    private const int MostFewPartners = 96;

    // The partners of the item so far ahead are fetched.
    private const int PrefetchDistance = 12;

    private readonly Arena _arena = new();
    private readonly Arena _portionArena = new();
    private readonly Arena _scratch = new();
    private readonly Dataset _data;
    private readonly Interval _left;
    private readonly Interval _right;
    private readonly Work _work;
    private readonly Finder[] _finders;
    private readonly Portion _portion;
    private readonly bool _isExact;
    private readonly bool _isInOrder;

    // One item's partners, and each one's place among them.
    private readonly Buffer<int> _partners;
    private readonly Buffer<int> _places;

    // A bit for each right item, all clear between two left ones.
    private readonly Buffer<ulong> _marks;
    private int _next;

    public PairLister(Dataset data, Interval left, Interval right, bool isWithin, Work work)
    {
        _data = data;
        _left = left;
        _right = right;
        _work = work;
        Work muted = work.Stage(0);
        var lefts = new Stretch(data, left.Start, left.Length, _arena, _scratch);
        Stretch rights = left == right ? lefts : new Stretch(data, right.Start, right.Length, _arena, _scratch);
        List<Search> searches = Search.Of(lefts, rights, muted);

        long items = (long)left.Length + right.Length;
        long bytes = data.BytesPerItem * data.Length + (searches.Sum(Finder.BytesPerItem) + 32) * data.Length;
        work.Require(bytes, FormattableString.Invariant($"A list of the pairs of {data.Length} values"));
        long spare = Math.Min((work.MemoryBytes - bytes) / sizeof(int), PairsPerItem * items + PagePairs);
        var conditions = new Conditions(lefts, rights);
        _finders = [.. searches.Select(search => new Finder(search, lefts, rights, conditions, isWithin, muted))];
        _isExact = searches.TrueForAll(search => search.IsExact);
        _isInOrder = _finders is [{ KeepsRowOrder: true }];
        int capacity = (int)Math.Clamp(spare, right.Length, int.MaxValue);
        _portion = new Portion(left.Length, capacity, work.Tuning.PartItems, _arena);
        _partners = _arena.Take<int>(right.Length + Vector<int>.Count);
        _places = _arena.Take<int>(right.Length + Vector<int>.Count);
        _marks = _arena.Zeros<ulong>(right.Length / 64 + 1);
        work.Expect(left.Length);
    }

    public (int Left, int Right)[] Page { get; private set; } = [];

    /// <summary>Fills the page, and returns its number of pairs, which is 0 only at the end.</summary>
    public int NextPage()
    {
        int count = 0;
        while (count == 0 && (_next < _portion.Items.End || NextPortion()))
        {
            int first = _next;
            count = FillPage();
            if (!_isExact)
                count = NonZero.Keep(Page.AsSpan(0, count), _data, _left.Start, _right.Start, _work.Stage(0));

            _work.Done(_next - first);
        }

        return count;
    }

    public void Dispose()
    {
        _arena.Dispose();
        _portionArena.Dispose();
        _scratch.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static void Write(int item, int* partners, Span<(int, int)> pairs)
    {
        for (int k = 0; k < pairs.Length; k++)
            pairs[k] = (item, partners[k]);
    }

    /// <summary>Counts the smaller partners of a vector of them at a time.</summary>
    [MethodImpl(Jit.Inline)]
    private static void PlaceFew(int* partners, int count, int* places)
    {
        for (int first = 0; first < count; first += Vector<int>.Count)
        {
            Vector<int> own = Vector.Load(partners + first);
            Vector<int> smaller = default;
            for (int other = 0; other < count; other++)
                smaller -= Vector.LessThan(new Vector<int>(partners[other]), own);

            smaller.Store(places + first);
        }
    }

    private bool NextPortion()
    {
        if (_finders.Length == 0 || !_portion.MoveNext())
            return false;

        while (!TryFindPortion())
            _portion.Shrink();

        return true;
    }

    private bool TryFindPortion()
    {
        _portionArena.Reset();
        return Array.TrueForAll(_finders, finder => finder.TryFind(_portion, _portionArena, _work.Stage(0)));
    }

    [MethodImpl(Jit.Hot)]
    private int FillPage()
    {
        int count = 0;
        int* places = _places.Start;
        for (; _next < _portion.Items.End && count < PagePairs; _next++)
        {
            Buffer<int> partners = PartnersOf(_next - _portion.Items.Start);
            if (count + partners.Length > Page.Length)
                Page = [.. Page, .. new (int, int)[Math.Max(Page.Length, partners.Length)]];

            Span<(int, int)> pairs = Page.AsSpan(count, partners.Length);
            if (_isInOrder)
            {
                Write(_next, partners.Start, pairs);
            }
            else if (partners.Length > _marks.Length / 4 + Vector<int>.Count)
            {
                WriteDense(partners, pairs);
            }
            else
            {
                if (partners.Length <= MostFewPartners)
                    PlaceFew(partners.Start, partners.Length, places);
                else
                    PlaceMany(partners);

                for (int k = 0; k < pairs.Length; k++)
                    pairs[places[k]] = (_next, partners.Start[k]);
            }

            count += pairs.Length;
        }

        return count;
    }

    /// <summary>What all searches found for an item of the portion.</summary>
    [MethodImpl(Jit.Inline)]
    private Buffer<int> PartnersOf(int item)
    {
        int* found = _portion.Partners.Start;
        int count = 0;
        foreach (Finder finder in _finders)
        {
            Interval run = finder.Runs[item];
            Lanes.Prefetch(ref found[finder.Runs.Start[item + PrefetchDistance].Start]);
            if (_finders.Length == 1)
                return new Buffer<int>(found + run.Start, run.Length);

            for (int k = run.Start; k < run.End; k++)
                _partners[count++] = found[k];
        }

        return _partners.Slice(0, count);
    }

    /// <summary>Marks the partners among all right items, and reads the marks in order.</summary>
    [MethodImpl(Jit.Hot)]
    private void WriteDense(Buffer<int> partners, Span<(int, int)> pairs)
    {
        ulong* marks = _marks.Start;
        foreach (int partner in partners.Span)
            marks[partner >> 6] |= 1UL << partner;

        int item = _next;
        for (int word = 0, count = 0; count < pairs.Length; word++)
        {
            for (ulong bits = marks[word]; bits != 0; bits &= bits - 1)
                pairs[count++] = (item, 64 * word + BitOperations.TrailingZeroCount(bits));

            marks[word] = 0;
        }
    }

    private void PlaceMany(Buffer<int> partners)
    {
        _scratch.Reset();
        Buffer<long> keys = Resize.Widen(partners, _scratch);
        Ranker.Rank(keys, new KeyBounds(0, _right.Length), _places.Slice(0, keys.Length), _scratch, _work.Stage(0));
    }
}
