using System.Diagnostics;

namespace RangeF.Samples;

/// <summary>
/// The race that opens the README, on made-up sales over a year: what each sale's customer spent in the 30 days before.
/// </summary>
internal static partial class Spending
{
    private const int Customers = 1_000;
    private const int SecondsInYear = 365 * 24 * 3600;

    private static readonly TimeSpan Month = TimeSpan.FromDays(30);

    [Piecewise]
    public static decimal Recent(Sale a, Sale b, TimeSpan span) =>
        a.Customer == b.Customer && b.At < a.At && a.At - b.At <= span ? b.Price : 0;

    public static void Run(int saleCount)
    {
        Sale[] sales = MakeSales(saleCount);
        var oneThread = new QueryOptions { MaxDegreeOfParallelism = 1 };
        decimal[] InOneCall() => RecentPairs(Month).SumForEach(sales, oneThread);

        Console.WriteLine($"Spending in the 30 days before each of {saleCount:N0} sales, on one thread");
        decimal[] spent = Time("RangeF, with the JIT", InOneCall);
        Time("RangeF, again", InOneCall);
        decimal[] slowly = Time("the double loop", () => PairByPair(sales));
        if (!spent.SequenceEqual(slowly))
            throw new InvalidOperationException("The two disagree.");

        Console.WriteLine($"  They agree on every sale. The most is {spent.Max():N2}.");
    }

    private static decimal[] PairByPair(Sale[] sales)
    {
        var spent = new decimal[sales.Length];
        for (int i = 0; i < sales.Length; i++)
        {
            Sale a = sales[i];
            foreach (Sale b in sales)
            {
                if (a.Customer == b.Customer && b.At < a.At && a.At - b.At <= Month)
                    spent[i] += b.Price;
            }
        }

        return spent;
    }

    private static decimal[] Time(string name, Func<decimal[]> answer)
    {
        var clock = Stopwatch.StartNew();
        decimal[] spent = answer();
        Console.WriteLine($"  {name + ":",-22}{clock.ElapsedMilliseconds,7:N0} ms");
        return spent;
    }

    private static Sale[] MakeSales(int count)
    {
        var random = new Random(1);
        var newYear = new DateTime(2025, 1, 1);
        Sale Next() => new(
            random.Next(Customers), newYear.AddSeconds(random.Next(SecondsInYear)), random.Next(100, 10_000) / 100m);
        return [.. Enumerable.Range(0, count).Select(_ => Next())];
    }

    internal sealed record Sale(int Customer, DateTime At, decimal Price);
}
