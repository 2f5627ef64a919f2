using System.Collections;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RangeF.Samples.Tests;

/// <summary>
/// A program in the manual: a block of C# that starts with a using, and the page's blocks up to the next such one. A
/// comment gives the result of a line that prints, or of one that declares a variable if it starts like a value.
/// </summary>
public sealed partial record Snippet(string Title, string Program, string[] Results)
{
    /// <summary>Opens a result whose numbers are rounded.</summary>
    public const string About = "about ";

    public static IEnumerable<Snippet> AllIn(string page)
    {
        string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, page)).ReplaceLineEndings("\n");
        List<(string Title, List<string> Blocks)> programs = [];
        foreach (Match block in Block().Matches(text))
        {
            string code = block.Groups["code"].Value;
            if (code.StartsWith("using ", StringComparison.Ordinal))
                programs.Add(($"{page}: {Heading().Match(text, block.Index).Groups["title"]}", []));

            programs[^1].Blocks.Add(code);
        }

        return programs.Select(program => Of(program.Title, program.Blocks));
    }

    /// <summary>A value as a comment writes it.</summary>
    public static string Show(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
        _ => $"{value}",
    };

    /// <summary>Prints each variable that has a result, and puts all statements before the types.</summary>
    private static Snippet Of(string title, List<string> blocks)
    {
        string[] results = [.. Result().Matches(string.Concat(blocks)).Select(line => line.Groups["result"].Value)];
        static string Printing(Match line) => line.Groups["name"] is { Success: true } name
            ? $"{line}\nConsole.WriteLine({typeof(Snippet)}.Show({name}));\n//"
            : line.Value;

        CompilationUnitSyntax[] files =
            [.. blocks.Select(block => SyntaxFactory.ParseCompilationUnit(Result().Replace(block, Printing)))];
        IEnumerable<string> members = files
            .SelectMany(file => file.Members)
            .OrderBy(member => member is not GlobalStatementSyntax)
            .Select(member => $"{member}\n");
        return new Snippet(title, files[0].Usings.ToFullString() + string.Concat(members), results);
    }

    [GeneratedRegex(@"```csharp\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^#+ (?<title>.*)", RegexOptions.Multiline | RegexOptions.RightToLeft)]
    private static partial Regex Heading();

    // A colon ends a variable's result, and words may follow it.
    [GeneratedRegex(
        @"^Console\.WriteLine.*// (?<result>.*)"
            + @"|^\S+ (?<name>\w+) = .*; +// (?<result>(about |true|false|[-\d[(])[^:\n]*)",
        RegexOptions.Multiline)]
    private static partial Regex Result();
}
