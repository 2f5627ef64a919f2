using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;
using RangeF.Routes.Scattered.Plans.Contract;
using RangeF.Routes.Scattered.Plans.FewKeys;
using RangeF.Routes.Scattered.Plans.Strips;
using RangeF.Routes.Scattered.Problems;

namespace RangeF.Routes.Scattered.Plans.Equality;

/// <summary>
/// Divides the keys of an equality into rare ones, whose pairs are cheaper to list, and frequent ones, by the cost
/// model. Keys are classed by the logarithm of their pairs for each item.
/// </summary>
internal sealed class KeySplit
{
    private const int Classes = 33;

    private static readonly Plan[] FrequentPlans = [new FewKeysPlan(), new StripsPlan()];

    private readonly KeyCounts _counts;
    private readonly int _firstFrequentClass;

    /// <summary>The split is valid for as long as the arena.</summary>
    public KeySplit(Problem problem, in Workload load, Arena arena, Work work)
    {
        PointBounds bounds = load.Bounds;
        var keys =
            new SmallKeys(problem.Left.Slice(0, bounds.Left), problem.Right.Slice(0, bounds.Right), problem.KeyCount);
        _counts = KeyCounts.Of(keys, arena, work);
        Total[] classes = Classify(_counts);
        Total all = default, frequent = default;
        foreach (Total total in classes)
            all += total;

        // Pairs past the points' reach are never listed.
        double reached = bounds.Area / Math.Max(1, (double)bounds.Left * bounds.Right);
        double best = double.PositiveInfinity;
        for (int first = Classes; first >= 0; first--)
        {
            frequent += classes[first];
            bool isNew = first == Classes || classes[first].Keys > 0;
            if (work.Tuning.FirstFrequentClass is int forced ? first != forced : !isNew)
                continue;

            double rarePairs = reached * (all.Pairs - frequent.Pairs);
            double rareCost = frequent.Keys == all.Keys ? 0 : Costs.Listing(load, rarePairs);
            double frequentCost = frequent.Keys == 0 ? 0 : CostOf(frequent, load, best - rareCost, work);
            if (rareCost + frequentCost < best)
            {
                best = rareCost + frequentCost;
                _firstFrequentClass = first;
                FrequentKeys = frequent.Keys;
                FrequentCost = frequentCost;
                RareKeys = all.Keys - frequent.Keys;
                RarePairs = rarePairs;
                RareCost = rareCost;
            }
        }
    }

    public int FrequentKeys { get; }

    public double FrequentCost { get; }

    public int RareKeys { get; }

    public double RarePairs { get; }

    public double RareCost { get; }

    /// <summary>The better of the plans that keep tables by key.</summary>
    public static Offer ForFrequent(in Workload load, double rival, Work work)
    {
        var best = new Offer(FrequentPlans[^1], double.PositiveInfinity);
        foreach (Plan plan in FrequentPlans)
        {
            double cost = plan.Fits(load, work) ? plan.Cost(load, Math.Min(rival, best.Cost), work) : best.Cost;
            best = cost < best.Cost ? new Offer(plan, cost) : best;
        }

        return best;
    }

    /// <summary>A new number for each frequent key, and −1 for the others.</summary>
    [MethodImpl(Jit.Hot)]
    public Buffer<int> NumberFrequent(Arena arena)
    {
        Buffer<int> numbers = arena.Take<int>(_counts.Left.Length);
        for (int key = 0, next = 0; key < numbers.Length; key++)
        {
            int fewer = Branchless.Min(_counts.Left[key], _counts.Right[key]);
            numbers[key] = fewer > 0 && ClassOf(fewer) >= _firstFrequentClass ? next++ : -1;
        }

        return numbers;
    }

    public Buffer<int> RareStarts(Arena arena) => _counts.RightStarts(1L << _firstFrequentClass, arena);

    // The pairs for each item, left · right / (left + right), are within a factor of two of the smaller count.
    [MethodImpl(Jit.Inline)]
    private static int ClassOf(int fewer) => BitOperations.Log2((uint)fewer);

    [MethodImpl(Jit.Hot)]
    private static Total[] Classify(KeyCounts counts)
    {
        var classes = new Total[Classes + 1];
        for (int key = 0; key < counts.Left.Length; key++)
        {
            int left = counts.Left[key], right = counts.Right[key];
            if (left > 0 & right > 0)
                classes[ClassOf(Branchless.Min(left, right))] += new Total(1, left, right, (long)left * right);
        }

        return classes;
    }

    private static double CostOf(Total frequent, in Workload load, double rival, Work work)
    {
        int reach = (int)(load.Bounds.Reach * ((double)frequent.Left + frequent.Right) / Math.Max(1, load.Items));
        var bounds =
            new PointBounds(frequent.Left, frequent.Right, Math.Max(reach, Math.Max(frequent.Left, frequent.Right)));
        Workload kept = load with { KeyCount = frequent.Keys, Bounds = bounds };
        return Costs.Compaction(load) + ForFrequent(kept, rival, work).Cost;
    }

    private readonly record struct Total(int Keys, int Left, int Right, long Pairs)
    {
        [MethodImpl(Jit.Inline)]
        public static Total operator +(Total a, Total b) =>
            new(a.Keys + b.Keys, a.Left + b.Left, a.Right + b.Right, a.Pairs + b.Pairs);
    }
}
