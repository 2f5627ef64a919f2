using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Rows;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Hosts;

/// <summary>Code with random edits, as an editor sees it between keystrokes.</summary>
public sealed partial class FuzzTests
{
    private static readonly string[] Keystrokes =
    [
        .. "(){}[]<>\"'.,;:?!^%/\\*-=&|@#$_ \n0x".Select(key => key.ToString()),
        "=>", "/*", "//", "partial ", "static ", "ref ", "null", "default", "1e999", "new()", "this", "throw ", "<T>",
        "\"\"\"", "Twice", "[Piecewise]", "class Kernels { ",
    ];

    public static TheoryData<int> Seeds => [.. Fuzzing.Seeds(2)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Half_typed_code_never_throws(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < 60; round++)
        {
            IEnumerable<string> functions = random.GetItems(LanguageTests.OnRows, 2).SelectMany(Declare);
            string source = round % 2 == 0
                ? EditorTests.Source
                : "using System.Linq;\n" + Build.Kernels(string.Join("\n", functions));
            for (int edits = random.Next(1, 5); edits > 0; edits--)
                source = Mistype(source, random);

            Exception? thrown = Record.Exception(() =>
                Assert.Empty(
                    Build.Of(source, Samples.Types).Findings.Where(finding => finding.Id == "AD0001").Select(
                        Build.Describe)));
            Assert.True(thrown is null, $"{thrown?.Message}\n{source}");
        }
    }

    /// <summary>
    /// Bodies and attribute strings swap tokens and parts among themselves. None may throw, and those that compile and
    /// are accepted must give generated code that compiles, and sums that agree with the code.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Crossed_functions_are_refused_or_right(int seed)
    {
        var random = new Random(seed);
        string[] codes = [.. Enumerable.Range(0, 60).Select(_ => Cross(random))];
        Build first = LanguageTests.Compile(codes.SelectMany(Declare));
        Diagnostic[] findings = [.. first.Findings];
        Assert.Empty(findings.Where(finding => finding.Id == "AD0001").Select(Build.Describe));

        HashSet<string?> refused =
        [
            .. findings.Concat(first.Input.GetDiagnostics().Where(fault => fault.Id != "CS8795"))
                .Where(finding => finding.Severity == DiagnosticSeverity.Error)
                .Select(Build.LineOf),
        ];
        int[] kept = [.. Enumerable.Range(0, codes.Length).Where(i => !refused.Contains(Declare(codes[i], i).First()))];
        Assert.NotEmpty(kept);
        Build second = LanguageTests.Compile(
            kept.SelectMany(i => Declare(codes[i], i)).Where(line => !refused.Contains(line)));
        foreach (int i in kept)
        {
            string[] lines = [.. Declare(codes[i], i)];
            LanguageTests.Agree(second, $"F{i}Pairs", $"F{i}", "Rows", codes[i], mayThrow: true);
            if (lines is [_, var attribute] && !refused.Contains(attribute))
                LanguageTests.Agree(second, $"G{i}Pairs", $"F{i}", "Rows", attribute, mayThrow: true);
        }
    }

    private static IEnumerable<string> Declare(string code, int index)
    {
        yield return LanguageTests.Declare(("Rows", "Row", code), index);
        if (code.Split(" => ", 2) is [var type, var expression] && !type.Contains(' ', StringComparison.Ordinal))
        {
            string text = '"' + expression.Replace("\"", "\\\"", StringComparison.Ordinal) + '"';
            yield return $"[Halfplane({(type == "bool" ? text : $"\"true\", {text}")})] internal static partial {type} G{index}(Row a, Row b);";
        }
    }

    /// <summary>Replaces a few tokens or expressions of one function by those of others, most by their like.</summary>
    private static string Cross(Random random)
    {
        string Any() => random.GetItems(LanguageTests.OnRows, 1)[0];
        string code = Any();
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            Regex kind = random.GetItems([Item(), Item(), Member(), Operator(), Comparison(), Number()], 1)[0];
            Match[] places =
                [.. kind.Matches(code).Where(place => place.Index > code.IndexOf(' ', StringComparison.Ordinal))];
            Match[] others = [.. kind.Matches(Any()).Cast<Match>()];
            if (places.Length > 0 && others.Length > 0)
            {
                Match place = random.GetItems(places, 1)[0];
                code = code.Remove(place.Index, place.Length).Insert(place.Index, random.GetItems(others, 1)[0].Value);
            }
        }

        return code;
    }

    private static string Mistype(string source, Random random)
    {
        int at = random.Next(source.Length + 1);
        int length = Math.Min(source.Length - at, random.Next(1, random.Next(2) == 0 ? 4 : 60));
        return random.Next(8) switch
        {
            0 => source[..at],
            1 => source.Insert(random.Next(source.Length + 1), source.Substring(at, length)),
            < 5 => source.Remove(at, length),
            _ => source.Insert(at, Keystrokes[random.Next(Keystrokes.Length)]),
        };
    }

    [GeneratedRegex(@"\b[ab]\b(?=\.)")]
    private static partial Regex Item();

    [GeneratedRegex(@"\b[ab](\??\.\w+\b(?![(\[]))+")]
    private static partial Regex Member();

    [GeneratedRegex(@" (<|<=|>|>=|==|!=|&&|\|\||\+|-|\*|%|\^|\?\?) ")]
    private static partial Regex Operator();

    [GeneratedRegex(@"\b[ab](\.\w+)+ (<|<=|>|>=|==|!=|is|is not) ([ab](\.\w+)+\b(?![(\[])|null|\d+\b(?!\.))")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"(?<= )(\d|null)\b(?![._])")]
    private static partial Regex Number();
}
