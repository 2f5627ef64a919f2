using System.Runtime.CompilerServices;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Core.Terms;

/// <summary>
/// Gives the two sides of a comparison 64-bit keys that compare exactly as the sides do, by the cheapest way that is
/// exact.
/// </summary>
internal readonly unsafe struct KeyMaker(Stretch left, Node leftNode, Stretch right, Node rightNode, Work work)
{
    private const int MostIntegerBits = 62;

    // Wider integers are no quicker to rank than the keys of doubles, which are quicker to make.
    private const int MostCloseBits = 28;

    // Scaled to lie below 1, numbers of so many bits are still normal doubles.
    private const int MostDoubleBits = 900;

    private bool IsOneColumn => left == right && leftNode == rightNode;

    /// <summary>Keys that sort some items by one node.</summary>
    public static KeyPair Of(Node node, Stretch items, Work work) =>
        new KeyMaker(items, node, items, node, work).Make();

    public KeyPair Make()
    {
        if (left.ColumnOf(leftNode) is { } first && right.ColumnOf(rightNode) is { } second
            && first.GetType() == second.GetType())
        {
            return Pair(left.KeysOf(first), right.KeysOf(second));
        }

        Buffer<long> lefts = left.Arena.Take<long>(left.Length);
        Buffer<long> rights = IsOneColumn ? lefts : left.Arena.Take<long>(right.Length);
        if (TryWriteShifted(lefts, rights))
            return Pair(lefts, rights);

        Precision precision = left.PrecisionOf(leftNode).Or(right.PrecisionOf(rightNode));
        if (precision.Bits <= MostIntegerBits)
        {
            WriteIntegers(left, leftNode, precision.Low, lefts);
            WriteIntegers(right, rightNode, precision.Low, IsOneColumn ? default : rights);
        }
        else if (precision.Bits > MostDoubleBits || !TryWriteDoubles(precision, lefts, rights))
        {
            WriteRanks(precision, lefts, rights);
        }

        return Pair(lefts, rights);
    }

    private void Scale(Buffer<long> keys, long factor, long offset) =>
        work.ForStrides(keys.Length, [MethodImpl(Jit.Hot)] (from, to) =>
        {
            foreach (ref long key in keys.Span[from..to])
                key = key * factor + offset;
        });

    private void WriteScaled(Buffer<long> doubleKeys, double slope, (double, double) offset, Buffer<long> keys) =>
        work.ForStrides(keys.Length, (from, to) =>
            DoubleDigits.WriteKeys(doubleKeys.Slice(from, to - from), slope, offset, keys.Slice(from, to - from)));

    /// <summary>
    /// The keys of ±u + c against v, for two columns. A bound that is shifted to follow C#'s rounding is a long c, but
    /// it matters only where c falls among the columns' own bits. Returns false for any other two sides.
    /// </summary>
    private bool TryWriteShifted(Buffer<long> lefts, Buffer<long> rights)
    {
        if (leftNode is not { Inputs: [{ IsOne: true }, Node read], Coefficients: [Dyadic offset, Dyadic slope] }
            || slope.Precision != Precision.One
            || left.ColumnOf(read) is not { } first
            || right.ColumnOf(rightNode) is not { } second)
        {
            return false;
        }

        int sign = slope.Value.Numerator.Sign;
        Precision columns = left.PrecisionOf(read).Or(right.PrecisionOf(rightNode));

        // Past twice the columns' magnitude, every offset decides alike.
        int mostBits = columns.Bits + 1;
        int exponent = -columns.High - 2;
        bool areDoubles = first is RealColumn && second is RealColumn
            && columns.Bits <= MostDoubleBits && DoubleDigits.AreSafe(0, 0, exponent);
        (double, double)? parts = areDoubles ? ScaledOffset(offset, columns, exponent) : null;
        if (mostBits + 2 <= (parts is null ? MostIntegerBits : MostCloseBits))
        {
            // Keys stay close together where they can, as those are the quickest to rank.
            long halves = offset.ToHalves(columns.Low, mostBits);
            int finer = (int)(halves & 1);
            WriteIntegers(left, read, columns.Low, lefts);
            Scale(lefts, sign << finer, halves >> (1 - finer));
            WriteIntegers(right, rightNode, columns.Low - finer, rights);
            return true;
        }

        if (parts is null)
            return false;

        WriteScaled(left.KeysOf(first), Math.ScaleB(sign, exponent), parts.Value, lefts);
        WriteScaled(right.KeysOf(second), Math.ScaleB(1, exponent), default, rights);
        return true;
    }

    /// <summary>An offset far above or below the columns' bits decides as one just above or below them does.</summary>
    private static (double, double)? ScaledOffset(Dyadic offset, Precision columns, int exponent)
    {
        int sign = offset.Value.Numerator.Sign;
        return offset.Precision.High > columns.High + 2 ? (sign, 0)
            : offset.Precision.High <= columns.Low ? (Math.ScaleB(sign, columns.Low - 1 + exponent), 0)
            : offset.ToDoubles(exponent);
    }

    private KeyPair Pair(Buffer<long> lefts, Buffer<long> rights)
    {
        KeyBounds bounds = KeyBounds.Of(lefts, work);
        return new KeyPair(
            lefts, rights, lefts.IsSame(rights) ? bounds : bounds.With(KeyBounds.Of(rights, work)), left.Arena);
    }

    private void WriteIntegers(Stretch stretch, Node node, int low, Buffer<long> keys)
    {
        if (keys.IsMissing)
            return;

        stretch.ForBlocks(
            work, (items, from) => items.WriteLimbs(node, Limb.From(low), keys.Slice(from, items.BlockLength)));
    }

    /// <summary>
    /// Numbers between two neighbouring doubles share a key. That is harmless if one side has no such number.
    /// </summary>
    private bool TryWriteDoubles(Precision precision, Buffer<long> lefts, Buffer<long> rights)
    {
        bool rightsAreExact = WriteDoubles(right, rightNode, precision, rights);
        bool leftsAreExact = IsOneColumn ? rightsAreExact : WriteDoubles(left, leftNode, precision, lefts);
        return leftsAreExact || rightsAreExact;
    }

    private bool WriteDoubles(Stretch stretch, Node node, Precision precision, Buffer<long> keys)
    {
        int exponent = -precision.High - 1;
        if (DoubleDigits.AreSafe(0, 0, exponent) && stretch.ColumnOf(node) is RealColumn column)
        {
            WriteScaled(stretch.KeysOf(column), Math.ScaleB(1, exponent), default, keys);
            return true;
        }

        bool areExact = true;
        stretch.ForBlocks(work, (items, from) =>
        {
            if (!DoubleDigits.WriteKeys(items.ValueOf(node), exponent, keys.Slice(from, items.BlockLength)))
                areExact = false;
        });
        return areExact;
    }

    /// <summary>
    /// Numbers sort as their digits do. So each place, from the highest, breaks the ties of the ranks so far.
    /// </summary>
    private void WriteRanks(Precision precision, Buffer<long> lefts, Buffer<long> rights)
    {
        using var temporary = new Arena();
        int count = left.Length + (IsOneColumn ? 0 : right.Length);
        int low = Digits.PlaceOf(precision.Low);
        var places = new Buffer<int>[Digits.PlaceOf(precision.High) + 2 - low];
        WriteDigits(left, leftNode, low, places, 0, count, temporary);
        if (!IsOneColumn)
            WriteDigits(right, rightNode, low, places, left.Length, count, temporary);

        Buffer<long> keys = temporary.Zeros<long>(count);
        Buffer<int> ranks = temporary.Zeros<int>(count);
        int distinct = 1;
        for (int place = places.Length - 1; place >= 0 && distinct < count; place--)
        {
            if (!places[place].IsMissing)
            {
                Append(ranks, places[place], keys);
                distinct = Ranker.Rank(keys, KeyBounds.Of(keys.Span), ranks, work);
            }
        }

        keys.Span[..lefts.Length].CopyTo(lefts.Span);
        keys.Span[^rights.Length..].CopyTo(rights.Span);
    }

    /// <summary>
    /// A place gets its buffer with its first digit, as magnitudes far apart leave most places empty.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void WriteDigits(
        Stretch stretch, Node node, int low, Buffer<int>[] places, int offset, int count, Arena arena)
    {
        foreach (int from in stretch.EachBlock(work))
        {
            // Only a sum's digits are the same for equal numbers.
            var sum = new DigitSum(stretch.BlockLength, stretch.Blocks);
            sum.AddProduct(stretch.ValueOf(node), Dyadic.One.ToDigits(stretch.Blocks));
            Digits digits = sum.ToDigits();
            for (int place = Math.Max(digits.Low, low); place < Math.Min(digits.High, low + places.Length); place++)
            {
                var cells = new ReadOnlySpan<long>(digits.Place(place), stretch.BlockLength);
                ref Buffer<int> kept = ref places[place - low];
                if (cells.ContainsAnyExcept(0))
                {
                    kept = kept.IsMissing ? arena.Zeros<int>(count) : kept;
                    for (int i = 0; i < cells.Length; i++)
                        kept[offset + from + i] = (int)cells[i];
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Append(Buffer<int> ranks, Buffer<int> digits, Buffer<long> keys)
    {
        for (int i = 0; i < keys.Length; i++)
            keys[i] = ((long)ranks[i] << Digits.Bits) + digits[i];
    }
}
