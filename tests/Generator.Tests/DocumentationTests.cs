using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests;

/// <summary>The examples and figures in the manual are true.</summary>
public sealed partial class DocumentationTests
{
    public static TheoryData<string> Ids => [.. new FunctionAnalyzer().SupportedDiagnostics.Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_help_link_leads_to_a_wrong_and_a_right_example(string id)
    {
        DiagnosticDescriptor rule = new FunctionAnalyzer().SupportedDiagnostics.Single(rule => rule.Id == id);
        string[] link = rule.HelpLinkUri.Split('#');
        string section = Page(link[0]).Split("\n## ").Single(
            section => section.StartsWith(link[1] + "\n", StringComparison.OrdinalIgnoreCase));
        ILookup<bool, string> examples = Examples(section).ToLookup(example => example.StartsWith("// Wrong", StringComparison.Ordinal));
        Assert.Equal(id, Assert.Single(Compile(Assert.Single(examples[true])).Findings).Id);
        Assert.NotEmpty(examples[false]);
        Assert.All(examples[false], AssertBuilds);
    }

    [Fact]
    public void The_example_functions_build()
    {
        string[] examples = Examples(Page("docs/functions.md"));
        Assert.NotEmpty(examples);
        Assert.All(examples, AssertBuilds);
    }

    [Fact]
    public void The_table_of_costs_is_true()
    {
        MatchCollection rows = CostRow().Matches(Page("docs/functions.md"));
        Assert.NotEmpty(rows);
        foreach (GroupCollection row in rows.Select(match => match.Groups))
        {
            var build = Build.OfMembers($"[Piecewise] static long F(long x, long y) => {row[1]};");
            Assert.Equal($"f(x, y) = {row[2]}", build.Property("FPairs").ToString());
            string Passes(string kind) =>
                Regex.Match(build.Generated, $@"(\d+) {kind} pass") is { Success: true } match ? match.Groups[1].Value : "0";
            Assert.Equal((row[3].Value, row[4].Value), (Passes("comparison"), Passes("equality")));
        }
    }

    [Fact]
    public void The_table_of_costs_for_rows_is_true()
    {
        MatchCollection rows = RowCostRow().Matches(Page("docs/functions.md"));
        Assert.NotEmpty(rows);
        foreach (GroupCollection row in rows.Select(match => match.Groups))
        {
            const string Item = "(double X, double Y, double Z, string Id)";
            var build = Build.OfMembers($"[Piecewise] static bool F({Item} a, {Item} b, double r) => {row[1]};");
            string Passes(string kind) =>
                Regex.Match(build.Generated, $@"(\d+) {kind} pass") is { Success: true } match ? match.Groups[1].Value : "0";
            string[] kinds = ["equality", "comparison", "two-comparison", "three-comparison"];
            Assert.Equal(row[2].Value, string.Join(" | ", kinds.Select(Passes)));
        }
    }

    [Fact]
    public void The_table_of_limits_is_true() => Assert.Equal(
        [
            Limits.Comparisons, Limits.Degree, Limits.Lines, Limits.Atoms, Limits.Nesting, Limits.Pieces,
            Limits.CoefficientBits, Limits.Steps, Limits.StringLength,
        ],
        LimitRow().Matches(Page("docs/diagnostics.md"))
            .Select(row => int.Parse(row.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)));

    private static string Page(string path) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, path));

    private static string[] Examples(string text) =>
        [.. text.Split("```csharp\n").Skip(1).Select(rest => rest.Split("```")[0])];

    private static Build Compile(string example) => new(Build.Compile(
        [
            "using System.Linq;\n"
                + (example.Contains(" class ", StringComparison.Ordinal) ? "using System;\nusing RangeF;\n" + example : Build.Kernels(example)),
        ],
        Build.CSharp12.WithDocumentationMode(DocumentationMode.Parse)));

    private static void AssertBuilds(string example)
    {
        Build build = Compile(example);
        Assert.Empty(build.Findings);
        Assert.NotEmpty(build.Image());
    }

    [GeneratedRegex(@"^\| `(.*)` \| `(.*)` \| (\d) \| (\d) \|$", RegexOptions.Multiline)]
    private static partial Regex CostRow();

    [GeneratedRegex(@"^\| `([^`]*)` \| (\d \| \d \| \d \| \d) \|$", RegexOptions.Multiline)]
    private static partial Regex RowCostRow();

    [GeneratedRegex(@"\| ([\d,]+) \|$", RegexOptions.Multiline)]
    private static partial Regex LimitRow();
}
