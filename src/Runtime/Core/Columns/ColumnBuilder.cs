using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Columns;

/// <summary>
/// A column while it is being read. Guards may let its items through in several turns. An item that is never read is 0.
/// </summary>
internal sealed class ColumnBuilder(Storage storage, int length, Arena arena)
{
    public Buffer<long> Keys { get; } = storage == Storage.Wide ? default : arena.Take<long>(length);

    public Buffer<WideNumber> Numbers { get; } = storage == Storage.Wide ? arena.Take<WideNumber>(length) : default;

    /// <summary>Whether every item has been read.</summary>
    public bool IsComplete { get; set; }

    /// <summary>−1 for each item that has been read, once only some of them are.</summary>
    public Buffer<sbyte> WasRead { get; private set; }

    public void StartPartialReading()
    {
        if (WasRead.IsMissing)
        {
            WasRead = arena.Zeros<sbyte>(length);
            Keys.Span.Clear();
            Numbers.Span.Clear();
        }
    }

    /// <summary>Returns false for a NaN or an infinity.</summary>
    [MethodImpl(Jit.Inline)]
    public bool TrySet<TValue>(int position, TValue value)
    {
        if (Number<TValue>.IsReal)
        {
            double real = Number<TValue>.ToReal(value);
            Keys[position] = Doubles.KeyOf(real);
            return double.IsFinite(real);
        }

        if (Number<TValue>.IsWide)
            Numbers[position] = Number<TValue>.ToWide(value);
        else
            Keys[position] = Number<TValue>.ToInteger(value);

        return true;
    }

    public Column ToColumn(Work work) => storage switch
    {
        Storage.Reals => new RealColumn(Keys),
        Storage.Wide => WideColumn.Of(Numbers, arena, work),
        _ => new IntegerColumn(Keys),
    };
}
