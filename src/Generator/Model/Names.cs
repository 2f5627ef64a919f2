using Microsoft.CodeAnalysis.CSharp;

namespace RangeF.Generator.Model;

internal static class Names
{
    /// <summary>An identifier like <paramref name="wish"/> that is not in the set, to which it is added.</summary>
    public static string Unused(string wish, ISet<string> taken)
    {
        string stem = SyntaxFacts.IsValidIdentifier(wish) ? wish : "value";
        string name = stem;
        for (int number = 2; IsKeyword(name) || !taken.Add(name); number++)
            name = FormattableString.Invariant($"{stem}{number}");

        return name;
    }

    private static bool IsKeyword(string name) => name == "_"
        || SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None
        || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None;
}
