using System.Numerics;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests;

/// <summary>
/// Random method bodies go through the real generator, and are compared with the compiled body and with exact
/// arithmetic.
/// </summary>
public sealed class RandomBodyTests
{
    private const int Count = 40;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Over_long(int seed) => Check<long>("long", seed);

    [Fact]
    public void Over_double() => Check<double>("double", 3);

    [Fact]
    public void Over_decimal() => Check<decimal>("decimal", 4);

    internal static void Check<T>(string type, int seed)
        where T : INumber<T>
    {
        var random = new Random(seed);
        Code[] bodies = [.. Enumerable.Range(0, Count).Select(_ => new RandomBody(random, type).Next())];
        // Where reals round, a body follows C#. One that an attribute calls is mathematics, to the ends of the type.
        bool IsCalled(int i) => type != "long" && i % 2 == 0;
        IEnumerable<string> methods = bodies.Select((body, i) => IsCalled(i)
            ? $"static {type} Body{i}({type} x, {type} y) {body} "
                + $"[Halfplane(\"true\", \"Body{i}(x, y)\")] private static partial {type} F{i}({type} x, {type} y);"
            : $"[Piecewise] static {type} F{i}({type} x, {type} y) {body}");
        var build = Build.OfMembers(string.Join("\n", methods.Prepend(RandomCode.Helpers(type))));
        Assert.Empty(build.Findings.Where(finding => finding.Id is not ("RF0001" or "RF0008")).Select(finding => finding.ToString()));

        for (int i = 0; i < Count; i++)
        {
            PairFunction<T, T> function = build.Function<T, T>($"F{i}");
            var grid = new BruteForce<T, T>(function, bodies[i], Grids.Small<T>());
            grid.CheckMethod(build.Method<T, T>(IsCalled(i) ? $"Body{i}" : $"F{i}"));
            grid.CheckPairs();
            if (type == "long" || IsCalled(i))
                new BruteForce<T, T>(function, bodies[i], Grids.Extreme<T>()).CheckPairs();

            new BruteForce<T, T>(function, bodies[i], random.Draw(Grids.Small<T>(), 12)).CheckEngines(random);
        }
    }
}
