using System.Numerics;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Rounding;

/// <summary>
/// Random conditions on data that lies on their boundaries. A body counts the pairs that its own method does, or has a
/// diagnostic, and the shapes that the manual lists have none.
/// </summary>
public sealed class RandomConditionTests
{
    private const int Followed = 24, Others = 6, Length = 28;

    public static TheoryData<int> Seeds => [.. Fuzzing.Seeds(3)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_sums_count_what_the_method_counts(int seed)
    {
        Action<Random> check = (seed % 3) switch
        {
            0 => random => Check<decimal>(random, "decimal"),
            1 => random => Check<double>(random, "double"),
            _ => random => Check<float>(random, "float"),
        };
        check(new Random(seed));
    }

    private static void Check<T>(Random random, string type)
        where T : INumber<T>
    {
        string row = $"({type} X, {type} Y, long Count, DateTime At)";
        string Declare(int i)
        {
            var writer = new RandomCondition(random, type, IsBare(i));
            string parameters = IsBare(i) ? $"{type} a, {type} b" : $"{row} a, {row} b, {type} r, {type} k";
            return $"[Piecewise] static bool F{i}({parameters}) => {(i < Followed ? writer.Followed() : writer.Any())};";
        }

        string[] methods = [.. Enumerable.Range(0, Followed + Others).Select(Declare)];
        var build = Build.OfMembers("#pragma warning disable CS1718, RF0001\n" + string.Join("\n", methods));
        ILookup<string?, Diagnostic> findings = build.Findings.ToLookup(Build.LineOf);
        Assert.Empty(methods.Take(Followed).SelectMany(method => findings[method], (method, finding) => $"{method} {finding}"));

        Engine[] engines = Enum.GetValues<Engine>();
        foreach ((int i, string method) in methods.Index().Where(each => !findings.Contains(each.Item)))
        {
            Engine engine = engines[i % engines.Length];
            if (IsBare(i))
            {
                T[] values = OwnMethod.OnBoundaries<T>(random, Length);
                OwnMethod.Check(build.Function<T, long>($"F{i}"), build.Method<T, bool>($"F{i}"), values, engine, method);
            }
            else
            {
                CheckRows<T>(random, build, $"F{i}", engine, method);
            }
        }
    }

    private static bool IsBare(int index) => index % 4 == 0;

    private static void CheckRows<T>(Random random, Build build, string name, Engine engine, string text)
        where T : INumber<T>
    {
        var method = build.Method(name).CreateDelegate<Func<(T, T, long, DateTime), (T, T, long, DateTime), T, T, bool>>();
        for (int round = 0; round < 2; round++)
        {
            (T, T, long, DateTime)[] rows =
            [
                .. OwnMethod.OnBoundaries<T>(random, 2 * Length).Chunk(2).Select(pair => (
                    pair[0], pair[1], random.NextInt64(-3, 12), new DateTime(2025, 1, 1).AddMilliseconds(100 * random.Next(7)))),
            ];
            T[] parameters = [.. OwnMethod.OnBoundaries<T>(random, 20).Where(value => T.Abs(value) < T.CreateChecked(1000))];
            (T r, T k) = (parameters[0], parameters[1]);
            var function = (PairFunction<(T, T, long, DateTime), long>)build.Method(name + "Pairs").Invoke(null, [r, k])!;

            // The first query reads the parameters as columns, and later ones compile them in.
            if (round > 0)
                function.SumWithin([]);

            OwnMethod.Check(function, (a, b) => method(a, b, r, k), rows, engine, $"{text} with r = {r}, k = {k}");
        }
    }
}
