using System.Globalization;
using System.Numerics;

namespace RangeF.Generator.Tests.Rounding;

/// <summary>The second oracle: a loop that calls the user's own method.</summary>
internal static class OwnMethod
{
    /// <summary>
    /// Numbers that lie on the boundaries of simple conditions: one and two decimals, their neighbours, halves of the
    /// gaps between those, and magnitudes far apart.
    /// </summary>
    public static T[] OnBoundaries<T>(Random random, int count)
        where T : INumber<T>
    {
        T Parse(string digits) => T.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
        T Short() => T.CreateChecked(random.Next(-12, 24)) / Parse(random.Next(3) == 0 ? "100" : "10");
        T Gap() => T.Zero switch
        {
            double => T.CreateChecked(Math.ScaleB(1, -random.Next(50, 58))),
            float => T.CreateChecked(Math.ScaleB(1, -random.Next(21, 29))),
            _ => Parse($"{random.Next(1, 7)}e-{random.Next(26, 29)}"),
        };
        T Next() => random.Next(10) switch
        {
            0 => random.Next(2) == 0 ? Gap() : -Gap(),
            1 => random.Next(2) == 0 ? Short() + Gap() : Short() - Gap(),
            2 => Parse(random.GetItems(["10", "-10", "11", "100", "3", "1e16", "1e-17", "16777216"], 1)[0]),
            3 => T.CreateChecked(random.Next(-3, 31)) / Parse("3"),
            _ => Short(),
        };
        return [.. Enumerable.Range(0, count).Select(_ => Next())];
    }

    /// <summary>Each single pair, so that no error can cancel another, and then the table on one engine.</summary>
    public static void Check<T>(PairFunction<T, long> function, Func<T, T, bool> method, T[] values, Engine engine, string what)
    {
        (int I, int J)[] pairs =
            [.. from i in Enumerable.Range(0, values.Length) from j in Enumerable.Range(0, values.Length) select (i, j)];
        long[] counts = function.SumBetween(values, [.. pairs.Select(pair => (pair.I..(pair.I + 1), pair.J..(pair.J + 1)))]);
        foreach (((int i, int j), long count) in pairs.Zip(counts))
        {
            if (count != (method(values[i], values[j]) ? 1 : 0))
                Assert.Fail($"{what} counts {count} for a = {values[i]}, b = {values[j]}.");
        }

        long within = pairs.Zip(counts).Where(each => each.First.I < each.First.J).Sum(each => each.Second);
        var options = new QueryOptions { Engine = engine };
        Assert.True(within == function.SumWithin(values, options), $"{what} on {engine}");
        if (engine != Engine.Triangles)
            Assert.True(within == function.Index(values, options).SumWithin(..), $"{what} in the {engine} index");
    }
}
