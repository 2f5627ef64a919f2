using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Simd;

namespace RangeF.Core.Direct;

/// <summary>A predicate's keys u and v, and whether it asks u = v or u > v.</summary>
internal readonly record struct PairTest<T>(Buffer<T> Left, Buffer<T> Right, Relation Relation)
    where T : unmanaged;

/// <summary>
/// Sums wᵢ · w′ⱼ over the pairs that pass some tests, pair by pair, with a vector of j against each i. O(pairs /
/// lanes).
/// </summary>
internal abstract unsafe class PairKernel
{
    /// <summary>One equality and three comparisons.</summary>
    public const int MostTests = 4;

    /// <summary>Only the first test may be an equality. Weights need 64-bit keys, as they share the lanes.</summary>
    public static PairKernel Create<T>(PairTest<T>[] tests, Buffer<T> leftWeights, Buffer<T> rightWeights)
        where T : unmanaged, IBinaryInteger<T> => Lanes.Width switch
        {
            512 => Create<V512<T>, T>(tests, leftWeights, rightWeights),
            256 => Create<V256<T>, T>(tests, leftWeights, rightWeights),
            128 => Create<V128<T>, T>(tests, leftWeights, rightWeights),
            _ => Create<Scalar<T>, T>(tests, leftWeights, rightWeights),
        };

    /// <summary>
    /// Over the query's left and right range, and only i &lt; j if it is within. The left range then holds the right
    /// one.
    /// </summary>
    public abstract long Sum(Query query, bool isWithin);

    public abstract void Prefetch(Query query);

    private static PairKernel Create<TVector, T>(PairTest<T>[] tests, Buffer<T> left, Buffer<T> right)
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T> => (tests[0].Relation, tests.Length) switch
        {
            (Relation.Equal, 1) => Create<TVector, T, Yes, No>(tests, left.Start, right.Start),
            (Relation.Equal, _) => Create<TVector, T, Yes, Yes>(tests, left.Start, right.Start),
            (_, 1) => Create<TVector, T, No, No>(tests, left.Start, right.Start),
            _ => Create<TVector, T, No, Yes>(tests, left.Start, right.Start),
        };

    private static PairKernel Create<TVector, T, TEqual, TSeveral>(PairTest<T>[] tests, T* left, T* right)
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>
        where TEqual : struct, IFlag
        where TSeveral : struct, IFlag => left is null
            ? new Kernel<TVector, T, TEqual, TSeveral, No>(tests, left, right)
            : new Kernel<TVector, T, TEqual, TSeveral, Yes>(tests, left, right);

    private sealed class Kernel<TVector, T, TEqual, TSeveral, TWeighted>(
        PairTest<T>[] tests, T* leftWeights, T* rightWeights) : PairKernel
        where TVector : struct, IVector<TVector, T>
        where T : unmanaged, IBinaryInteger<T>
        where TEqual : struct, IFlag
        where TSeveral : struct, IFlag
        where TWeighted : struct, IFlag
    {
        // Past this many items a query is long enough for the processor's own prefetcher.
        private const int PrefetchedItems = 128;

        // Row k selects the lanes from k on, for k = 0 .. lanes.
        private static readonly Chunk Triangle = CreateTriangle();

        private readonly T* _lanesFrom = (T*)Triangle.Start;

        [MethodImpl(Jit.Hot)]
        public override void Prefetch(Query query)
        {
            int leftEnd = Math.Min(query.LeftEnd, query.LeftStart + PrefetchedItems);
            int rightEnd = Math.Min(query.RightEnd, query.RightStart + PrefetchedItems);
            foreach (PairTest<T> test in tests)
            {
                Simd.Prefetch.Between(test.Left.Start + query.LeftStart, test.Left.Start + leftEnd);
                if (test.Left.Start + query.LeftStart != test.Right.Start + query.RightStart)
                    Simd.Prefetch.Between(test.Right.Start + query.RightStart, test.Right.Start + rightEnd);
            }

            if (leftWeights is not null)
                Simd.Prefetch.Between(leftWeights + query.LeftStart, leftWeights + leftEnd);

            if (rightWeights is not null)
                Simd.Prefetch.Between(rightWeights + query.RightStart, rightWeights + rightEnd);
        }

        [MethodImpl(Jit.Hot)]
        public override long Sum(Query query, bool isWithin)
        {
            if (sizeof(T) < sizeof(long) && query.Pairs(isWithin: false) > int.MaxValue)
                return SumInHalves(query, isWithin);

            T* lanesFrom = _lanesFrom;
            TVector unit = TVector.Create(T.AllBitsSet), total = default;

            // Vectors are cut from the end, so the partial one is the first, which has the fewest left items before it.
            for (int end = query.RightEnd; end > query.RightStart; end -= TVector.Count)
            {
                int first = end - TVector.Count, start = Branchless.Max(first, query.RightStart);
                var others = new RightVector(tests, leftWeights, first);
                TVector sum0 = default, sum1 = default, sum2 = default, sum3 = default;
                nint i = query.LeftStart, plainEnd = isWithin ? start : query.LeftEnd;
                for (; i + 4 <= plainEnd; i += 4)
                {
                    sum0 = others.Add(sum0, unit, i);
                    sum1 = others.Add(sum1, unit, i + 1);
                    sum2 = others.Add(sum2, unit, i + 2);
                    sum3 = others.Add(sum3, unit, i + 3);
                }

                for (; i < plainEnd; i++)
                    sum0 = others.Add(sum0, unit, i);

                // In a query within, a lane counts only the items before it. The last item meets no lane.
                T* inside = lanesFrom + (start - first) * TVector.Count;
                for (T* later = inside + TVector.Count; isWithin && i < end - 1; i += 2, later += 2 * TVector.Count)
                {
                    sum1 = others.Add(sum1, TVector.Load(ref *later, 0), i);
                    sum2 = others.Add(sum2, TVector.Load(ref *later, TVector.Count), i + 1);
                }

                TVector sum = (sum0 + sum1 + (sum2 + sum3)) & TVector.Load(ref *inside, 0);
                total += rightWeights is null ? sum : sum * TVector.Load(ref *rightWeights, first);
            }

            // Without left weights, each pair added −1.
            return long.CreateTruncating(TWeighted.IsSet ? total.Sum() : T.Zero - total.Sum());
        }

        private static Chunk CreateTriangle()
        {
            int cells = (TVector.Count + 1) * TVector.Count;
            var triangle = new Chunk(cells * sizeof(T));
            for (int cell = 0; cell < cells; cell++)
                ((T*)triangle.Start)[cell] = cell % TVector.Count >= cell / TVector.Count ? T.AllBitsSet : T.Zero;

            return triangle;
        }

        /// <summary>Narrow lanes count at most 2³¹ − 1 pairs.</summary>
        private long SumInHalves(Query query, bool isWithin)
        {
            int middle = query.RightStart + (query.RightEnd - query.RightStart) / 2;
            long firstHalf = Sum(query with { RightEnd = middle }, isWithin);
            return firstHalf + Sum(query with { RightStart = middle }, isWithin);
        }

        /// <summary>The keys of a vector of right items, to test against any left item.</summary>
        private readonly struct RightVector
        {
            private readonly T* _weights;
            private readonly T* _left0, _left1, _left2, _left3;
            private readonly TVector _right0, _right1, _right2, _right3;
            private readonly int _count;

            [MethodImpl(Jit.Inline)]
            public RightVector(PairTest<T>[] tests, T* weights, int first)
            {
                _weights = weights;
                _left0 = tests[0].Left.Start;
                _right0 = TVector.Load(ref *tests[0].Right.Start, first);
                if (TSeveral.IsSet)
                {
                    _count = tests.Length;
                    _left1 = tests[1].Left.Start;
                    _right1 = TVector.Load(ref *tests[1].Right.Start, first);
                    _left2 = tests[_count - 1].Left.Start;
                    _right2 = TVector.Load(ref *tests[_count - 1].Right.Start, first);
                    _left3 = tests[_count - 2].Left.Start;
                    _right3 = TVector.Load(ref *tests[_count - 2].Right.Start, first);
                }
            }

            /// <summary>Adds item i's weight, or −1, in those of some lanes that pass.</summary>
            [MethodImpl(Jit.Inline)]
            public TVector Add(TVector sum, TVector lanes, nint i)
            {
                TVector amount = TWeighted.IsSet ? TVector.Create(_weights[i]) & lanes : lanes;
                if (TSeveral.IsSet)
                {
                    amount = TVector.AddIfGreater(default, amount, TVector.Create(_left1[i]), _right1);
                    if (_count > 2)
                        amount = TVector.AddIfGreater(default, amount, TVector.Create(_left2[i]), _right2);

                    if (_count == MostTests)
                        amount = TVector.AddIfGreater(default, amount, TVector.Create(_left3[i]), _right3);
                }

                TVector key = TVector.Create(_left0[i]);
                return TEqual.IsSet
                    ? TVector.AddIfEqual(sum, amount, key, _right0)
                    : TVector.AddIfGreater(sum, amount, key, _right0);
            }
        }
    }
}
