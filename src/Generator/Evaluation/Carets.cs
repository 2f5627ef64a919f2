using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Finds ^ written for a power. It goes by tokens, since C# parses x^2 + y^2 as x ^ (2 + y) ^ 2.</summary>
internal static class Carets
{
    private const string Lesson = "'^' is XOR in C#, not a power.";

    /// <summary>
    /// Refuses each ^ that does not compile. In an attribute's string, which people write as a formula, it also refuses
    /// x^2, although that is a fair column.
    /// </summary>
    public static void Check(SyntaxNode code, SemanticModel semantics, CancellationToken cancellation)
    {
        foreach (SyntaxToken caret in code.DescendantTokens().Where(token => token.IsKind(SyntaxKind.CaretToken)))
        {
            if (caret.Parent is not BinaryExpressionSyntax xor)
                continue;

            bool compiles = semantics.GetTypeInfo(xor, cancellation).Type is { TypeKind: not TypeKind.Error };
            bool looksLikePower = IsInString(xor) && ExponentAfter(caret) > 1
                && !semantics.GetTypeInfo(xor, cancellation).Type.IsBool();
            if (!compiles || looksLikePower)
            {
                throw (AsPower(caret, semantics) ?? Refusal.Unreadable(
                    caret, $"{Lesson} Write a product such as x * x, or Math.Pow with a constant exponent.")).Final();
            }
        }
    }

    /// <summary>The refusal with its fix, if a small exponent follows the caret.</summary>
    public static Refusal? AsPower(SyntaxToken caret, SemanticModel semantics)
    {
        SyntaxToken before = caret.GetPreviousToken();
        SyntaxNode? operand = before.Parent?.AncestorsAndSelf()
            .TakeWhile(node => node.Span.End == before.Span.End)
            .LastOrDefault(node => node is IdentifierNameSyntax or LiteralExpressionSyntax
                or ParenthesizedExpressionSyntax or InvocationExpressionSyntax or MemberAccessExpressionSyntax);
        if (operand is null || ExponentAfter(caret) is not { } exponent)
            return null;

        string power = Power(operand, exponent, semantics);
        int after = caret.GetNextToken().Span.End - caret.Span.End;
        return Refusal.Unreadable(caret, $"{Lesson} Write {power} instead.")
            .With(FixKeys.Power, power)
            .With(FixKeys.Before, (caret.SpanStart - operand.SpanStart).ToString(CultureInfo.InvariantCulture))
            .With(FixKeys.After, after.ToString(CultureInfo.InvariantCulture));
    }

    private static bool IsInString(SyntaxNode code) =>
        code.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.Identifier.Text
            .StartsWith(AttributeStrings.ScratchName, StringComparison.Ordinal) == true;

    /// <summary>A number in hexadecimal or binary digits is surely a mask.</summary>
    private static int? ExponentAfter(SyntaxToken caret) =>
        caret.GetNextToken() is { Value: int exponent and >= 1 and <= Limits.Degree, Text.Length: 1 } ? exponent : null;

    private static string Power(SyntaxNode operand, int exponent, SemanticModel semantics)
    {
        // A string is never run, so there Math.Pow does for integers too.
        SpecialType? type = semantics.GetTypeInfo(operand).Type?.SpecialType;
        bool isDecimalFunction = operand.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.ParameterList.Parameters
            .FirstOrDefault()?.Type?.ToString() == "decimal";
        bool takesIntegers = IsInString(operand) && !isDecimalFunction;
        if (type == SpecialType.System_Double
            || (takesIntegers && type is SpecialType.System_Int32 or SpecialType.System_Int64))
        {
            bool isImported = semantics.LookupNamespacesAndTypes(operand.SpanStart, name: "Math") is [var math]
                && ((math is IAliasSymbol alias ? alias.Target : math) as ITypeSymbol).IsSystem("Math");
            SyntaxNode bare = (operand as ParenthesizedExpressionSyntax)?.Expression ?? operand;
            return FormattableString.Invariant($"{(isImported ? "" : "global::System.")}Math.Pow({bare}, {exponent})");
        }

        string product = string.Join(" * ", Enumerable.Repeat(operand.ToString(), exponent));
        SyntaxKind previous = operand.GetFirstToken().GetPreviousToken().Kind();
        return previous is SyntaxKind.SlashToken or SyntaxKind.PercentToken ? $"({product})" : product;
    }
}
