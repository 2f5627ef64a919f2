using System.Numerics;
using RangeF.Tests.Support;

namespace RangeF.Tests;

/// <summary>Whole queries against exact brute force, on every engine and plan and for every type.</summary>
[Trait("Category", "Kernel")]
public class ExactSumTests
{
    public static TheoryData<string> WholeFunctions => Twin.Names();

    public static TheoryData<string> AllFunctions => Twin.Names(Twin.Third);

    [Theory]
    [MemberData(nameof(WholeFunctions))]
    [Trait("Size", "Large")]
    public void Longs_to_long(string name) => Check<long, long>(name, 30, 40, (random, length) => random.Longs(length));

    [Theory]
    [MemberData(nameof(WholeFunctions))]
    [Trait("Size", "Large")]
    public void Longs_to_Int128(string name) =>
        Check<long, Int128>(name, 20, 24, (random, length) => random.Longs(length));

    [Theory]
    [MemberData(nameof(WholeFunctions))]
    [Trait("Size", "Large")]
    public void Ints_to_long(string name) =>
        Check<int, long>(
            name, 10, 70, (random, length) => Array.ConvertAll(random.Longs(length), int.CreateSaturating));

    [Theory]
    [MemberData(nameof(AllFunctions))]
    public void Doubles_to_double(string name) =>
        Check<double, double>(name, 16, 12, (random, length) => random.Doubles(length));

    [Theory]
    [MemberData(nameof(AllFunctions))]
    [Trait("Size", "Large")]
    public void Decimals_to_decimal(string name) =>
        Check<decimal, decimal>(name, 16, 12, (random, length) => random.Decimals(length));

    [Theory]
    [InlineData("sign")]
    [InlineData("near")]
    public void Reals_to_long(string name)
    {
        Check<double, long>(name, 20, 30, (random, length) => random.Doubles(length));
        Check<decimal, long>(name, 20, 30, (random, length) => random.Decimals(length));
    }

    private static void Check<T, TSum>(string name, int seeds, int longest, Func<Random, int, T[]> series)
        where TSum : INumber<TSum>
    {
        var twin = Twin.Named(name);
        PairFunction<T, TSum> f = twin.As<T, TSum>();
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed + 1000 * name.Sum(letter => letter));
            T[] values = series(random, seed < 3 ? seed : random.Next(longest)), others = series(
                random, random.Next(longest));
            Range[] ranges = random.Ranges(values.Length, random.Pick(1, 12));
            (Range, Range)[] pairs = random.Pairs(values.Length, values.Length, random.Pick(1, 8));
            (Range, Range)[] across = random.Pairs(values.Length, others.Length, 4);
            PairIndex<TSum>[] indexes = Array.ConvertAll(
                Configurations.OnlineEngines, engine => f.Index(values, new QueryOptions { Engine = engine }));
            twin.Check(values, values, [.. ranges.Select(range => (range, range))], isWithin: true, [
                .. Ways(options => f.SumWithin(values, ranges, options)),
                .. indexes.Select(index => (Func<TSum[]>)(() => Array.ConvertAll(ranges, index.SumWithin)))]);
            twin.Check(values, values, pairs, isWithin: false, [
                .. Ways(options => f.SumBetween(values, pairs, options)),
                .. indexes.Select(index => (Func<TSum[]>)(() =>
                    Array.ConvertAll(pairs, pair => index.SumBetween(pair.Item1, pair.Item2))))]);
            twin.Check(
                values,
                others,
                across,
                isWithin: false,
                Ways(options => f.SumBetween(values, others, across, options)));

            Func<TSum[]>[] Ways(Func<QueryOptions, TSum[]> sum) =>
                [.. random.EveryWay().Select(options => (Func<TSum[]>)(() => sum(options)))];
        }
    }
}
