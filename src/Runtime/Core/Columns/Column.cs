using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Ranking;

namespace RangeF.Core.Columns;

/// <summary>
/// One exact number for each item, free of the type that it came in. It never changes, so threads may share it.
/// </summary>
internal abstract class Column
{
    /// <summary>The column holds its numbers times 10 to this power, which makes decimals whole.</summary>
    public int DecimalPlaces { get; init; }

    /// <summary>Of the numbers at some positions.</summary>
    public abstract Precision PrecisionOf(int start, int length);

    /// <summary>A block of the numbers, given the precision of some stretch around it.</summary>
    public abstract Digits Load(int start, int length, Precision within, Arena arena);

    /// <summary>A copy of some items. It has numbers only where a transfer puts them.</summary>
    public abstract Column Select(Transfer[] transfers, Arena arena, Work work);

    protected static Buffer<T> Select<T>(Buffer<T> values, Transfer[] transfers, Arena arena, Work work)
        where T : unmanaged
    {
        Buffer<T> copy = arena.Take<T>(transfers.Max(transfer => transfer.End));
        foreach (Transfer transfer in transfers)
            transfer.Copy(values, copy, work);

        return copy;
    }
}

/// <summary>A column whose numbers each have a 64-bit key that sorts as they do.</summary>
internal abstract class KeyedColumn(Buffer<long> keys) : Column
{
    public Buffer<long> Keys => keys;

    public abstract Rational ValueOf(long key);
}

/// <summary>Integers, which are their own keys.</summary>
internal sealed class IntegerColumn(Buffer<long> keys) : KeyedColumn(keys)
{
    public override Rational ValueOf(long key) => new(key, 1);

    public override Column Select(Transfer[] transfers, Arena arena, Work work) =>
        new IntegerColumn(Select(Keys, transfers, arena, work));

    public override Precision PrecisionOf(int start, int length)
    {
        KeyBounds bounds = KeyBounds.Of(Keys.Slice(start, length).Span);
        return Precision.OfIntegers(Math.Max(-(double)bounds.Min, bounds.Max));
    }

    public override Digits Load(int start, int length, Precision within, Arena arena)
    {
        var sum = new DigitSum(length, arena);
        sum.Add(Keys.Slice(start, length), within.High, 0);
        return sum.ToDigits();
    }
}

/// <summary>Doubles other than NaN, as the keys of <see cref="Doubles"/>.</summary>
internal sealed class RealColumn(Buffer<long> keys) : KeyedColumn(keys)
{
    public override Rational ValueOf(long key) => Doubles.ValueOf(key);

    public override Column Select(Transfer[] transfers, Arena arena, Work work) =>
        new RealColumn(Select(Keys, transfers, arena, work));

    public override Precision PrecisionOf(int start, int length) => Doubles.PrecisionOf(Keys.Slice(start, length));

    public override Digits Load(int start, int length, Precision within, Arena arena) =>
        DoubleDigits.Of(Keys.Slice(start, length), within, arena);
}
