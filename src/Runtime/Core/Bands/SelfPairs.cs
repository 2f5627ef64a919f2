using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.Core.Bands;

/// <summary>Takes each target's pair with itself out of a band's sums. O(n).</summary>
internal static unsafe class SelfPairs
{
    public static void Subtract(
        Conjunction condition,
        Band band,
        ReadOnlySpan<Buffer<long>> weights,
        ReadOnlySpan<Buffer<long>> sums,
        Work work)
    {
        if (Array.Exists(condition.Orders, IsStrictInOneColumn))
            return;

        // Only these targets are among the sources at all.
        int firstSelf = band.FirstSelf!.Value;
        int first = Math.Max(band.FirstSource - firstSelf, 0);
        int end = Math.Min(band.FirstSource + band.Sources - firstSelf, band.Targets);
        Test[] tests = Array.ConvertAll(condition.All, predicate => Test.Of(predicate, band, work));
        Buffer<long>[] sources = [.. weights];
        Buffer<long>[] targets = [.. sums];
        work.ForStrides(
            Math.Max(end - first, 0), (from, to) => Subtract(tests, band, sources, targets, first + from, first + to));
    }

    private static bool IsStrictInOneColumn(Predicate order) =>
        order is { Operator: Operator.Greater or Operator.Less, Keys.IsOneColumn: true };

    [MethodImpl(Jit.Hot)]
    private static void Subtract(
        Test[] tests, in Band band, Buffer<long>[] weights, Buffer<long>[] sums, int from, int to)
    {
        int firstSelf = band.FirstSelf!.Value;
        for (int k = from; k < to; k += Vector<long>.Count)
        {
            Vector<int> selves = Lanes.Numbers + new Vector<int>(firstSelf + k);
            Vector<long> passes = Vector.WidenLower(
                Vector.GreaterThanOrEqual(selves, Vector.Load(band.Starts.Start + k))
                & Vector.LessThan(selves, Vector.Load(band.Ends.Start + k)));
            foreach (Test test in tests)
            {
                Vector<long> left = Vector.Load(test.Left + k);
                Vector<long> right = Vector.Load(test.Right + k);
                passes &= test.IsEquality ? Vector.Equals(left, right) : Vector.GreaterThan(left, right);
            }

            for (int channel = 0; channel < sums.Length && passes != default; channel++)
            {
                long* amounts = weights[channel].Start;
                Vector<long> own = amounts is null ? -passes : passes & Vector.Load(amounts + firstSelf + k);
                Subtract(own, sums[channel].Start + k, to - k);
            }
        }
    }

    /// <summary>Nothing may be written past the sums.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Subtract(Vector<long> amounts, long* sums, int count)
    {
        if (count >= Vector<long>.Count)
        {
            (Vector.Load(sums) - amounts).Store(sums);
            return;
        }

        Vector<long> last = amounts;
        for (int lane = 0; lane < count; lane++)
            sums[lane] -= ((long*)&last)[lane];
    }

    /// <summary>A predicate's two keys of the band's first target, and of those that follow.</summary>
    private readonly struct Test(long* left, long* right, bool isEquality)
    {
        public long* Left => left;

        public long* Right => right;

        public bool IsEquality => isEquality;

        public static Test Of(Predicate predicate, in Band band, Work work)
        {
            (Buffer<long> left, Buffer<long> right) = predicate.Wide(work);
            int asSource = band.FirstSelf!.Value;
            return new Test(
                left.Start + (band.TargetsAreLeft ? band.First : asSource),
                right.Start + (band.TargetsAreLeft ? asSource : band.First),
                predicate.Relation == Relation.Equal);
        }
    }
}
