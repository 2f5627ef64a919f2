using System.Numerics;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RangeF.Samples.Tests;

/// <summary>Stands in for the generator, so that a recipe calls its own methods on every pair.</summary>
internal static class DoubleLoops
{
    /// <summary>A member FPairs for each method F of the program's class Kernels.</summary>
    public static string MembersFor(string program)
    {
        IEnumerable<string> members = SyntaxFactory.ParseCompilationUnit(program)
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .Select(Member);
        return $"static partial class Kernels {{ {string.Concat(members)} }}";
    }

    private static string Member(MethodDeclarationSyntax method)
    {
        ParameterSyntax[] all = [.. method.ParameterList.Parameters];
        string returned = method.ReturnType.ToString();
        string sum = returned is "bool" or "int" ? "long" : returned;
        string type = $"RangeF.Samples.Tests.DoubleLoops<{all[0].Type}, {all[1].Type}, {sum}>";
        string parameters = all.Length > 2 ? $"({string.Join(", ", all.Skip(2))})" : "";
        string call = $"{method.Identifier}({string.Join(", ", all.Select(parameter => parameter.Identifier))})";
        string value = returned == "bool" ? $"{call} ? 1 : 0" : call;
        return $"public static {type} {method.Identifier}Pairs{parameters} => new(({all[0]}, {all[1]}) => {value});";
    }
}

/// <summary>The calls of a pair function, by their definitions.</summary>
public sealed class DoubleLoops<TLeft, TRight, TSum>(Func<TLeft, TRight, TSum> f)
    where TSum : INumber<TSum>
{
    public TSum SumWithin(IEnumerable<TLeft> values) =>
        Sum(Pairs(values, values.Cast<TRight>()).Where(pair => pair.I < pair.J));

    public TSum[] SumWithin(TLeft[] values, Range[] ranges) => [.. ranges.Select(range => SumWithin(values[range]))];

    public TSum SumBetween(IEnumerable<TLeft> left, IEnumerable<TRight> right) => Sum(Pairs(left, right));

    public TSum[] SumBetween(TLeft[] values, (Range Left, Range Right)[] ranges) =>
        [.. ranges.Select(pair => SumBetween(values[pair.Left], values[pair.Right].Cast<TRight>()))];

    public TSum[] SumForEach(TLeft[] values) => SumForEach(values, [.. values.Select(_ => Range.All)]);

    public TSum[] SumForEach(TLeft[] values, Range[] ranges)
    {
        int[] indices = [.. Enumerable.Range(0, values.Length)];
        IEnumerable<TRight> PartnersOf(int i) => indices[ranges[i]].Except([i]).Select(j => values[j]).Cast<TRight>();
        return [.. indices.Select(i => SumBetween([values[i]], PartnersOf(i)))];
    }

    public TSum[] SumForEach(TLeft[] left, TRight[] right) => [.. left.Select(item => SumBetween([item], right))];

    public IEnumerable<(int Left, int Right)> ListWithin(IEnumerable<TLeft> values) =>
        ListBetween(values, values.Cast<TRight>()).Where(pair => pair.Left < pair.Right);

    public IEnumerable<(int Left, int Right)> ListBetween(IEnumerable<TLeft> left, IEnumerable<TRight> right) =>
        Pairs(left, right).Where(pair => !TSum.IsZero(pair.Value)).Select(pair => (pair.I, pair.J));

    private static TSum Sum(IEnumerable<(int I, int J, TSum Value)> pairs) =>
        pairs.Aggregate(TSum.Zero, (sum, pair) => sum + pair.Value);

    private IEnumerable<(int I, int J, TSum Value)> Pairs(IEnumerable<TLeft> left, IEnumerable<TRight> right) =>
        from a in left.Index()
        from b in right.Index()
        select (a.Index, b.Index, f(a.Item, b.Item));
}
