using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>Finds ^ written for a power. It goes by tokens, since C# parses x^2 + y^2 as x ^ (2 + y) ^ 2.</summary>
internal static class Carets
{
    /// <summary><paramref name="canUsePow"/> says that the code is never run, so Math.Pow does for integers too.</summary>
    public static void Check(SyntaxNode code, SemanticModel semantics, bool canUsePow, CancellationToken cancellation)
    {
        foreach (SyntaxToken caret in code.DescendantTokens().Where(token => token.IsKind(SyntaxKind.CaretToken)))
        {
            if (caret.Parent is BinaryExpressionSyntax xor && !(IsBool(xor.Left) && IsBool(xor.Right)))
            {
                throw Explain(caret, semantics, canUsePow, cancellation);
            }
        }

        bool IsBool(ExpressionSyntax operand) => Numbers.IsBool(semantics.GetTypeInfo(operand, cancellation).Type);
    }

    private static Refusal Explain(SyntaxToken caret, SemanticModel semantics, bool canUsePow, CancellationToken cancellation)
    {
        const string Lesson = "'^' is XOR in C#, not a power.";
        (SyntaxToken before, SyntaxToken after) = (caret.GetPreviousToken(), caret.GetNextToken());
        SyntaxNode? operand = before.Parent?.AncestorsAndSelf().TakeWhile(node => node.Span.End == before.Span.End).LastOrDefault(node =>
            node is IdentifierNameSyntax or LiteralExpressionSyntax or ParenthesizedExpressionSyntax or InvocationExpressionSyntax
                or MemberAccessExpressionSyntax);
        if (operand is null || after.Value is not (int exponent and >= 1 and <= Limits.Degree))
        {
            return Refusal.Unreadable(caret, $"{Lesson} Write a product such as x * x, or Math.Pow with a constant exponent.");
        }

        SpecialType? type = semantics.GetTypeInfo(operand, cancellation).Type?.SpecialType;
        string power = string.Join(" * ", Enumerable.Repeat(operand.ToString(), exponent));
        if (type == SpecialType.System_Double || (canUsePow && type is SpecialType.System_Int32 or SpecialType.System_Int64))
        {
            bool isImported = semantics.LookupNamespacesAndTypes(caret.SpanStart, name: "Math") is [var math]
                && Numbers.IsSystem((math is IAliasSymbol alias ? alias.Target : math) as ITypeSymbol, "Math");
            SyntaxNode bare = (operand as ParenthesizedExpressionSyntax)?.Expression ?? operand;
            power = $"{(isImported ? "" : "global::System.")}Math.Pow({bare}, {after.Text})";
        }
        else if (operand.GetFirstToken().GetPreviousToken().Kind() is SyntaxKind.SlashToken or SyntaxKind.PercentToken)
        {
            power = $"({power})";
        }

        return Refusal.Unreadable(caret, $"{Lesson} Write {power} instead.")
            .With(FixKeys.Power, power)
            .With(FixKeys.Before, (caret.SpanStart - operand.SpanStart).ToString(CultureInfo.InvariantCulture))
            .With(FixKeys.After, (after.Span.End - caret.Span.End).ToString(CultureInfo.InvariantCulture));
    }
}
