using System.Numerics;
using RangeF.Tests.Support;

namespace RangeF.Generator.Tests.Support;

/// <summary>Holds a generated function to its exact meaning on one series, pair by pair.</summary>
internal sealed class BruteForce<T, TSum>(
    PairFunction<T, TSum> function, string meaning, Func<T, T, Fraction> exact, T[] values)
    where TSum : INumber<TSum>
{
    private readonly Fraction[][] _exact = Array.ConvertAll(values, x => Array.ConvertAll(values, y => exact(x, y)));

    public BruteForce(PairFunction<T, TSum> function, Code meaning, T[] values)
        : this(function, meaning.Text, meaning.At, values)
    {
    }

    private IEnumerable<(int I, int J)> Pairs =>
        Enumerable.Range(0, values.Length).SelectMany(i => Enumerable.Range(0, values.Length), (i, j) => (i, j));

    /// <summary>Each single pair whose value fits, so that no error can cancel another.</summary>
    public void CheckPairs()
    {
        (int I, int J, TSum? Value)[] pairs =
            [.. Pairs.Select(p => (p.I, p.J, Fits: Round(_exact[p.I][p.J], out TSum value), value))
            .Where(p => p.Fits).Select(p => (p.I, p.J, p.value))];
        TSum[] sums = function.SumBetween(
            values, [.. pairs.Select(pair => (pair.I..(pair.I + 1), pair.J..(pair.J + 1)))]);
        foreach (((int i, int j, TSum? expected), TSum sum) in pairs.Zip(sums))
        {
            if (sum != expected)
                Assert.Fail($"At ({values[i]}, {values[j]}), {meaning} is {expected}, but {function} gave {sum}.");
        }
    }

    /// <summary>A compiled method gives the exact value, rounded once, or throws if that does not fit.</summary>
    public void CheckMethod(Func<T, T, TSum> method)
    {
        foreach ((int i, int j) in Pairs)
            Expect(_exact[i][j], () => method(values[i], values[j]), $"the method at ({values[i]}, {values[j]})");
    }

    public void CheckEngines(Random random, Engine? except = null)
    {
        foreach (Engine engine in Enum.GetValues<Engine>().Where(engine => engine != except))
        {
            var options = new QueryOptions { Engine = engine };
            Range left = NextRange(random);
            Range right = NextRange(random);
            Fraction within = Sum(left, left, (i, j) => i < j);
            Fraction between = Sum(left, right, (_, _) => true);
            Expect(within, () => function.SumWithin(values, [left], options)[0], $"{engine} within {left}");
            Expect(
                between,
                () => function.SumBetween(values, [(left, right)], options)[0],
                $"{engine} between {left} and {right}");
            if (engine != Engine.Triangles)
            {
                PairIndex<TSum> index = function.Index(values, options);
                Expect(within, () => index.SumWithin(left), $"the {engine} index within {left}");
                Expect(between, () => index.SumBetween(left, right), $"the {engine} index between {left} and {right}");
            }
        }
    }

    /// <summary>The whole table, alone and against a copy, has plans of its own.</summary>
    public void CheckWholeTable()
    {
        Range all = 0..values.Length;
        Expect(Sum(all, all, (i, j) => i < j), () => function.SumWithin(values), "the whole table");
        Expect(
            Sum(all, all, (_, _) => true),
            () => function.SumBetween(values, [.. values], [(all, all)])[0],
            "two whole tables");
    }

    public void CheckDecomposition()
    {
        Decomposition decomposition = function.Decompose(values);
        var sums = new BigInteger[values.Length, values.Length];
        (int I, int J)[] pairs = [.. Pairs];
        foreach (EqualityTerm term in decomposition.Terms)
        {
            foreach ((int i, int j) in pairs.Where(pair => term.Left.Span[pair.I] == term.Right.Span[pair.J]))
                sums[i, j] += term.Coefficient;
        }

        Assert.All(pairs, pair =>
            Assert.True(
                (new Fraction(sums[pair.I, pair.J], decomposition.Denominator) - _exact[pair.I][pair.J]).Sign == 0,
                meaning));
    }

    private static bool Round(Fraction exact, out TSum rounded)
    {
        // Most values are short, and parsing 1,100 digits for each would take most of the tests' time.
        bool isShort = BigInteger.Abs(exact.Top) < int.MaxValue && exact.Bottom <= 1 << 16 && exact.Bottom.IsPowerOfTwo;
        rounded = isShort ? TSum.CreateChecked(exact.Top) / TSum.CreateChecked(exact.Bottom) : TSum.Zero;
        return isShort || exact.TryRound(out rounded);
    }

    private Range NextRange(Random random)
    {
        int start = random.Next(values.Length / 2 + 1);
        return start..random.Next(start, values.Length + 1);
    }

    private Fraction Sum(Range left, Range right, Func<int, int, bool> counts) => Pairs
        .Where(
            p => p.I >= left.Start.Value && p.I < left.End.Value && p.J >= right.Start.Value && p.J < right.End.Value
                && counts(p.I, p.J))
        .Aggregate((Fraction)0, (sum, pair) => sum + _exact[pair.I][pair.J]);

    private void Expect(Fraction exact, Func<TSum> actual, string what)
    {
        string expected = Round(exact, out TSum rounded) ? $"{rounded}" : "an overflow", found;
        try
        {
            TSum sum = actual();
            found = expected != "an overflow" && sum == rounded ? expected : $"{sum}";
        }
        catch (OverflowException)
        {
            found = "an overflow";
        }

        if (found != expected)
            Assert.Fail($"For {meaning} on [{string.Join(", ", values)}], {what} should be {expected}, but {function} gave {found}.");
    }
}
