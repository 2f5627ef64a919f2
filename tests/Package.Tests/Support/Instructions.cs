using System.Text.RegularExpressions;

namespace RangeF.Package.Tests.Support;

/// <summary>Does what a section of docs/installing.md says.</summary>
internal static partial class Instructions
{
    private static readonly string Page =
        File.ReadAllText(Feed.InRepository("docs", "installing.md")).ReplaceLineEndings("\n");

    /// <summary>
    /// Runs each line of a shell block, and saves any other block under the name in its first comment. Returns the last
    /// command's output.
    /// </summary>
    public static string Follow(string heading, User user, string url = "")
    {
        string section = Page.Split("\n## ").Single(part => part.StartsWith($"{heading}\n", StringComparison.Ordinal));
        string output = "";
        foreach (Match block in CodeBlock().Matches(section))
        {
            string code = block.Groups["code"].Value;
            if (block.Groups["language"].Value != "sh")
            {
                user.Write(code.Split(' ', '\n')[1], code);
                continue;
            }

            foreach (string line in code.Split('\n'))
                output = Run([.. line.Split(' ').Select(word => word == "URL" ? url : word)], user).Succeeds();
        }

        return output;
    }

    // Packing installs no package of RangeF's, so it may use what the machine has downloaded.
    private static Command Run(string[] words, User user) => words is ["dotnet", not "pack", ..]
        ? user.Dotnet(words[1..])
        : Command.Run(user.Folder, null, words[0], words[1..]);

    [GeneratedRegex(@"```(?<language>\w+)\n(?<code>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
