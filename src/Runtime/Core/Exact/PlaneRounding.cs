using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Exact;

/// <summary>
/// Rounds sums of a few longs, each in a unit of its own, to doubles. They are gathered into an upper and a lower word.
/// Each word is an exact double, so the addition of the two is the only rounding.
/// </summary>
internal static unsafe class PlaneRounding
{
    // Leaves the words room for the carries of eight planes.
    private const int WordBits = 50;

    /// <summary>Writes each sum over 2^<paramref name="halvings"/>, unless it is too wide for this way.</summary>
    public static bool TryRound(
        Buffer<long>[] planes, List<Precision> precisions, int halvings, Span<double> sums, Arena scratch)
    {
        Precision whole = Precision.Zero;
        foreach (Precision precision in precisions)
            whole += precision;

        bool isSafe = DoubleDigits.AreSafe(Digits.PlaceOf(whole.Low), Digits.PlaceOf(whole.High) + 1, -halvings);
        if (whole.Bits > 2 * WordBits || !isSafe)
            return false;

        int lowerBits = Math.Max(whole.Bits - WordBits, 0);
        Buffer<long> upper = scratch.Take<long>(Digits.BlockLength);
        Buffer<long> lower = scratch.Take<long>(Digits.BlockLength);
        for (int from = 0; from < sums.Length; from += Digits.BlockLength)
        {
            int count = Math.Min(Digits.BlockLength, sums.Length - from);
            for (int k = 0; k < planes.Length; k++)
            {
                int shift = precisions[k].Low - whole.Low;
                Split(planes[k].Slice(from, count), shift, lowerBits, upper.Start, lower.Start, isFirst: k == 0);
            }

            Join(upper.Start, lower.Start, count, whole.Low - halvings, lowerBits);

            new ReadOnlySpan<double>(upper.Start, count).CopyTo(sums[from..]);
        }

        return true;
    }

    /// <summary>Adds values · 2^<paramref name="shift"/> to the two words, or starts them.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Split(Buffer<long> values, int shift, int lowerBits, long* upper, long* lower, bool isFirst)
    {
        Shift down = new(Math.Max(lowerBits - shift, 0)), up = new(Math.Max(shift - lowerBits, 0));
        var intoLower = new Shift(Math.Min(shift, lowerBits));
        var mask = new Vector<long>((1L << lowerBits) - 1);
        var kept = new Vector<long>(isFirst ? 0 : -1);
        for (nint i = 0; i < values.Length; i += Vector<long>.Count)
        {
            Vector<long> value = Vector.Load(values.Start + i);
            ((Vector.Load(upper + i) & kept) + up.Left(down.Right(value))).Store(upper + i);
            ((Vector.Load(lower + i) & kept) + (intoLower.Left(value) & mask)).Store(lower + i);
        }
    }

    /// <summary>Overwrites the upper words with the doubles.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Join(long* upper, long* lower, nint count, int exponent, int lowerBits)
    {
        var lowerUnit = new Vector<double>(Math.ScaleB(1, exponent));
        var upperUnit = new Vector<double>(Math.ScaleB(1, exponent + lowerBits));
        for (nint i = 0; i < count; i += Vector<long>.Count)
        {
            Vector<double> sum = Vector.ConvertToDouble(Vector.Load(upper + i)) * upperUnit;
            (sum + Vector.ConvertToDouble(Vector.Load(lower + i)) * lowerUnit).Store((double*)upper + i);
        }
    }
}
