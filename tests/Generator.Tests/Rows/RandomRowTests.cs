using System.Numerics;
using System.Reflection;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Support;
using RangeF.Tests.Support;

namespace RangeF.Generator.Tests.Rows;

/// <summary>
/// Random records and functions of them, with guards, nulls, a parameter, ties and extreme values: every engine, the
/// index, the decomposition and the generated body, against exact arithmetic.
/// </summary>
public sealed class RandomRowTests
{
    private const int Count = 16;

    public static TheoryData<int> Seeds => [.. Fuzzing.Seeds(6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_engine_gives_the_exact_sums(int seed)
    {
        var random = new Random(seed);
        (string type, Type sum) = (seed % 3) switch
        {
            0 => ("long", typeof(long)),
            1 => ("double", typeof(double)),
            _ => ("decimal", typeof(decimal)),
        };
        var table = new RandomTable(random, type);
        RandomRowFunction[] functions =
            [.. Enumerable.Range(0, Count).Select(i => new RandomRowFunction(random, table, type, $"F{i}"))];
        IEnumerable<string> members = functions.Select(function => function.Text).Prepend(RandomCode.Helpers(type));
        var build = Build.Of(
            Build.Kernels("#nullable disable warnings\n" + string.Join("\n", members)), table.Declaration);

        // Some have more than three comparisons in a product.
        Diagnostic[] errors = [.. build.Findings.Where(finding => finding.Id is not ("RF0001" or "RF0008"))];
        Assert.Empty(errors.Where(error => error.Id != "RF0005").Select(error => $"{error}\n{Build.LineOf(error)}"));
        Assert.InRange(errors.Length, 0, Count / 2);

        MethodInfo check = typeof(RandomRowTests).GetMethod(
            nameof(Check), BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(build.Assembly.GetType("Row")!, sum);
        foreach ((int i, RandomRowFunction function) in functions.Index())
        {
            if (errors.All(error => Build.LineOf(error) != function.Text))
            {
                check.Invoke(
                    null, BindingFlags.DoNotWrapExceptions, null, [build, $"F{i}", function, table, random], null);
            }
        }
    }

    private static void Check<T, TSum>(
        Build build, string name, RandomRowFunction code, RandomTable table, Random random)
        where TSum : INumber<TSum>
    {
        // Where reals round, a body follows C# and not mathematics. RandomConditionTests holds it to that.
        bool[] extremes = code.IsPartial || typeof(TSum) == typeof(long) ? [false, true] : [false];
        foreach (bool isExtreme in extremes)
        {
            TSum k = random.GetItems(
                isExtreme ? Grids.Extreme<TSum>() : [-TSum.One, TSum.Zero, TSum.One + TSum.One], 1)[0];
            var function = (PairFunction<T, TSum>)build.Method(name + "Pairs").Invoke(null, [k])!;
            object?[][] fields = table.Draw(random, isExtreme ? 6 : 12, isExtreme);
            T[] rows = Array.ConvertAll(fields, row => (T)Activator.CreateInstance(typeof(T), row)!);
            Fraction Exact(T a, T b) =>
                code.At(fields[Array.IndexOf(rows, a)], fields[Array.IndexOf(rows, b)], Fraction.Of(k));

            var brute = new BruteForce<T, TSum>(function, $"{code.Text} with k = {k}", Exact, rows);
            brute.CheckPairs();
            brute.CheckWholeTable();
            if (code.IsPartial)
            {
                Func<T, T, TSum, TSum> method = build.Method(name).CreateDelegate<Func<T, T, TSum, TSum>>();
                brute.CheckMethod((a, b) => method(a, b, k));
            }

            // The triangle engine and a decomposition pay for each pair of bits of the weights.
            brute.CheckEngines(random, except: isExtreme ? Engine.Triangles : null);
            if (!isExtreme)
                brute.CheckDecomposition();
        }
    }
}
