namespace RangeF.Tests.Tables;

/// <summary>A row with a key, an interval, a point and a missing value.</summary>
internal readonly record struct Item(int Key, int Other, long Start, long End, int X, int Y, double Z, int? Gappy)
{
    /// <summary>A small spread makes ties. Keys may be skewed, and a few intervals long or reversed.</summary>
    public static Item[] Some(Random random, int length, int keys, int spread)
    {
        bool isSkewed = random.Next(2) == 0;
        bool hasOddIntervals = random.Next(3) == 0;
        Item[] items = [.. Enumerable.Range(0, length).Select(_ => Next())];
        return random.Next(4) == 0 ? [.. items.OrderBy(item => item.X)] : items;

        Item Next()
        {
            int key = isSkewed ? (int)Math.Pow(keys + 1, random.NextDouble()) - 1 : random.Next(keys);
            long start = random.Next(spread);
            long span = hasOddIntervals && random.Next(20) == 0 ? random.Next(-spread, spread) : random.Next(1, 6);
            int? gappy = random.Next(4) == 0 ? null : random.Next(spread);
            return new Item(
                key,
                random.Next(keys),
                start,
                start + span,
                random.Next(spread),
                random.Next(spread),
                random.Next(spread) / 4.0,
                gappy);
        }
    }
}

/// <summary>A generated function, and the method that it was read from.</summary>
internal sealed record Join(PairFunction<Item, long> Pairs, Func<Item, Item, long> Method);

/// <summary>The shapes of function for which a table has different ways.</summary>
internal static partial class Joins
{
    private static readonly Dictionary<string, Join> All = new()
    {
        ["box"] = Counting(BoxPairs(3), (a, b) => Box(a, b, 3)),
        ["box in key"] = Counting(BoxInKeyPairs, BoxInKey),
        ["ahead in a box"] = Counting(AheadPairs, Ahead),
        ["beaten"] = Counting(BeatenPairs, Beaten),
        ["clash"] = Counting(ClashPairs, Clash),
        ["inside"] = Counting(InsidePairs, Inside),
        ["crossed"] = Counting(CrossedPairs, Crossed),
        ["linked"] = Counting(LinkedPairs, Linked),
        ["same key"] = Counting(SameKeyPairs, SameKey),
        ["unequal"] = Counting(UnequalPairs, Unequal),
        ["not both"] = Counting(NotBothPairs, NotBoth),
        ["recent"] = new(RecentPairs, Recent),
        ["overlap"] = new(OverlapPairs, Overlap),
        ["kendall"] = new(KendallPairs, Kendall),
        ["distance in a box"] = new(DistancePairs, Distance),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static Join Named(string name) => All[name];

    [Piecewise]
    public static bool Holds(long time, Item b) => b.Start <= time && time < b.End;

    [Piecewise]
    private static bool Box(Item a, Item b, int radius) =>
        Math.Abs(a.X - b.X) < radius && Math.Abs(a.Y - b.Y) <= radius && Math.Abs(a.Z - b.Z) < radius;

    [Piecewise]
    private static bool BoxInKey(Item a, Item b) => a.Key == b.Key && Box(a, b, 4);

    [Piecewise]
    private static bool Ahead(Item a, Item b) => a.X < b.X && b.X < a.X + 4 && Math.Abs(a.Y - b.Y) < 5;

    [Piecewise]
    private static bool Beaten(Item a, Item b) => a.X < b.X && a.Y <= b.Y && a.Z > b.Z;

    [Piecewise]
    private static bool Clash(Item a, Item b) => a.Start < b.End && b.Start < a.End;

    [Piecewise]
    private static bool Inside(Item a, Item b) => b.Start <= a.X && a.X < b.End;

    [Piecewise]
    private static bool Crossed(Item a, Item b) => Math.Abs(a.X - b.Y) < 3 && a.Gappy >= b.Gappy;

    [Piecewise]
    private static bool Linked(Item a, Item b) => a.Key == b.Other && Math.Abs(a.X - b.X) < 3;

    [Piecewise]
    private static bool SameKey(Item a, Item b) => a.Key == b.Key && a.Gappy != null;

    [Piecewise]
    private static bool Unequal(Item a, Item b) =>
        a.Key != b.Key && a.Other != b.Other && a.X != b.X && a.Y != b.Y && a.Start != b.Start;

    [Piecewise]
    private static bool NotBoth(Item a, Item b) => !(a.X > 1 && b.Y > 1) && a.Start <= b.End;

    [Piecewise]
    private static long Recent(Item a, Item b) =>
        a.Key == b.Key && b.Start < a.Start && a.Start - b.Start <= 7 ? b.End - b.Start - 2 : 0;

    [Piecewise]
    private static long Overlap(Item a, Item b) => Math.Max(0, Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start));

    [Piecewise]
    private static long Kendall(Item a, Item b) => Math.Sign(a.X - b.X) * Math.Sign(a.Y - b.Y);

    [Piecewise]
    private static long Distance(Item a, Item b) =>
        Math.Abs(a.X - b.X) < 4 && Math.Abs(a.Y - b.Y) < 4 ? Math.Abs(a.X - b.X) : 0;

    private static Join Counting(PairFunction<Item, long> pairs, Func<Item, Item, bool> method) =>
        new(pairs, (a, b) => method(a, b) ? 1 : 0);
}
