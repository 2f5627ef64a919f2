using System.Numerics;

namespace RangeF.Tests.Support;

internal static class BruteForce
{
    /// <summary>
    /// Asserts that each query gives the sum over a table of f, rounded once, or that the batch overflows if one of
    /// them does.
    /// </summary>
    public static void Check<TSum>(
        Fraction[][] table, (Range Left, Range Right)[] queries, bool isWithin, params Func<TSum[]>[] answers)
        where TSum : INumber<TSum>
    {
        var expected = new TSum[queries.Length];
        bool fits = true;
        for (int k = 0; k < queries.Length; k++)
            fits &= Sum(table, queries[k].Left, queries[k].Right, isWithin).TryRound(out expected[k]);

        foreach (Func<TSum[]> answer in answers)
        {
            if (fits)
                Assert.Equal(expected, answer());
            else
                Assert.Throws<OverflowException>(answer);
        }
    }

    /// <summary>The same for each row of the table, against its own range or else against all.</summary>
    public static void CheckEach<TSum>(
        Fraction[][] table, Range[]? ranges, bool skipsSelves, params Func<TSum[]>[] answers)
        where TSum : INumber<TSum>
    {
        Fraction[][] others =
            [.. table.Select((row, i) => row.Select((value, j) => skipsSelves && i == j ? 0 : value).ToArray())];
        (Range, Range)[] queries = [.. table.Select((_, i) => (i..(i + 1), ranges?[i] ?? Range.All))];
        Check(others, queries, isWithin: false, answers);
    }

    /// <summary>The double loop's pairs whose f is not zero.</summary>
    public static IEnumerable<(int Left, int Right)> List(Fraction[][] table, bool isWithin) =>
        from i in Enumerable.Range(0, table.Length)
        from j in Enumerable.Range(0, table[i].Length)
        where (!isWithin || i < j) && table[i][j].Sign != 0
        select (i, j);

    private static Fraction Sum(Fraction[][] table, Range left, Range right, bool isWithin)
    {
        Fraction sum = 0;
        foreach (int i in Enumerable.Range(0, table.Length).ToArray()[left])
        {
            foreach (int j in Enumerable.Range(0, table[i].Length).ToArray()[right])
                sum += isWithin && i >= j ? 0 : table[i][j];
        }

        return sum;
    }
}
