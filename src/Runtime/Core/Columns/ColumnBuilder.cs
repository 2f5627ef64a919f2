using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>
/// A column while it is being read. Guards may let its items through in several turns. An item that is never read is 0.
/// </summary>
/// <param name="storage">How it holds its numbers.</param>
/// <param name="length">The number of items.</param>
/// <param name="isWhole">Whether its first turn reads every item.</param>
/// <param name="arena">For the column.</param>
internal sealed class ColumnBuilder(Storage storage, int length, bool isWhole, Arena arena)
{
    // −1 for each item that has been read.
    private readonly Buffer<sbyte> _wasRead = isWhole ? default : arena.Zeros<sbyte>(length);

    public Buffer<long> Keys { get; } = storage == Storage.Wide ? default : Take<long>(length, isWhole, arena);

    public Buffer<WideNumber> Numbers { get; } =
        storage == Storage.Wide ? Take<WideNumber>(length, isWhole, arena) : default;

    public bool IsWhole => _wasRead.IsMissing;

    /// <summary>Whether every item has been read.</summary>
    public bool IsComplete { get; set; }

    /// <summary>
    /// Of the items from a position on that are wanted, gives those that are still unread, and counts them as read. In
    /// both masks, missing stands for all.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Buffer<sbyte> Claim(Buffer<sbyte> wanted, int start, int count, Arena temporary)
    {
        if (IsWhole)
            return default;

        Span<sbyte> wasRead = _wasRead.Span.Slice(start, count);
        if (!wasRead.Contains<sbyte>(-1))
        {
            if (wanted.IsMissing)
                wasRead.Fill(-1);
            else
                wanted.Span.CopyTo(wasRead);

            return wanted;
        }

        Buffer<sbyte> unread = temporary.Take<sbyte>(count);
        for (int i = 0; i < count; i++)
        {
            sbyte isWanted = wanted.IsMissing ? (sbyte)-1 : wanted[i];
            unread[i] = (sbyte)(isWanted & ~wasRead[i]);
            wasRead[i] |= isWanted;
        }

        return unread;
    }

    [MethodImpl(Jit.Inline)]
    public void Set<TValue>(int position, TValue value)
    {
        if (Number<TValue>.IsReal)
            Keys[position] = Doubles.KeyOf(Number<TValue>.ToReal(value));
        else if (Number<TValue>.IsWide)
            Numbers[position] = Number<TValue>.ToWide(value);
        else
            Keys[position] = Number<TValue>.ToInteger(value);
    }

    public Column ToColumn(Work work) => storage switch
    {
        Storage.Reals => new RealColumn(Keys),
        Storage.Wide => WideColumn.Of(Numbers, arena, work),
        _ => new IntegerColumn(Keys),
    };

    private static Buffer<T> Take<T>(int length, bool isWhole, Arena arena)
        where T : unmanaged => isWhole ? arena.Take<T>(length) : arena.Zeros<T>(length);
}
