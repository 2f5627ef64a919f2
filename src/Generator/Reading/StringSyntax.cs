using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>
/// Checks that a string is one expression. It also keeps from the compiler what no function needs and what, when nested, takes it
/// exponential time: square brackets, interpolated strings, lambdas and tuples of tuples.
/// </summary>
internal static class StringSyntax
{
    // A switch on a tuple is exponential in its length.
    private const int LongestTuple = 4;

    /// <summary>The first fault, at its place in the string.</summary>
    public static Refusal? Fault(string text, CSharpParseOptions options)
    {
        if (text.Length > Limits.StringLength)
        {
            return new Refusal(
                Rules.PastLimit, Location.None, FormattableString.Invariant($"a string has more than {Limits.StringLength:N0} characters"));
        }

        SyntaxToken[] tokens = [.. SyntaxFactory.ParseTokens(text, options: options)];
        if (FaultInTokens(tokens) is { } early)
        {
            return early;
        }

        ExpressionSyntax expression = SyntaxFactory.ParseExpression(text, options: options, consumeFullText: false);
        if (Session.NestingFault(expression) is { } deep)
        {
            return deep;
        }

        if (expression.GetDiagnostics().FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error)
        {
            string reason = tokens.Length == 1 ? "it is empty" : error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.');
            return NotAnExpression(error.Location.SourceSpan, reason);
        }

        return tokens.FirstOrDefault(token => token.Span.End > expression.FullSpan.End) is { RawKind: not 0 } extra
            ? NotAnExpression(extra.Span, $"'{extra.Text}' is unexpected")
            : expression.DescendantNodesAndSelf().Select(FaultInNode).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>The parser looks ahead from each bracket, &lt; and ?, so their depth is checked before it runs.</summary>
    private static Refusal? FaultInTokens(SyntaxToken[] tokens)
    {
        (int brackets, int angles, int questions) = (0, 0, 0);
        foreach (SyntaxToken token in tokens)
        {
            brackets += token.Text switch { "(" or "{" => 1, ")" or "}" => -1, _ => 0 };
            questions += token.Text switch { "?" => 1, ":" => -1, _ => 0 };
            angles = token.Text == "<" ? angles + 1 : token.IsKind(SyntaxKind.IdentifierToken) || token.Text is "," or "." ? angles : 0;
            if (Math.Max(brackets, Math.Max(angles, questions)) > Limits.Nesting)
            {
                return new Refusal(Rules.PastLimit, Place(token.Span), Session.TooDeep);
            }

            if (token.Text == "[")
            {
                return new Refusal(
                    Rules.Unreadable, Place(token.Span), "Square brackets cannot be read. Write a condition as a number with (x > y ? 1 : 0).");
            }

            if (token.ContainsDirectives || token.Text.Contains('"'))
            {
                return new Refusal(
                    Rules.Unreadable, Place(token.Span), "Text and preprocessor directives cannot be read. A function is made of numbers.");
            }
        }

        return null;
    }

    private static Refusal? FaultInNode(SyntaxNode node) => node switch
    {
        AnonymousFunctionExpressionSyntax or QueryExpressionSyntax =>
            Refusal.Unreadable(node, "A lambda or a query cannot be read. Call a static method instead."),
        TupleExpressionSyntax { Arguments: var items }
            when items.Count > LongestTuple || items.Any(item => item.Expression is TupleExpressionSyntax) =>
            Refusal.Unreadable(node, "This tuple is too long or nested for a string. Move the switch to a static method."),
        _ => null,
    };

    private static Refusal NotAnExpression(TextSpan span, string reason) =>
        new(Rules.Unreadable, Place(span), $"This is not a C# expression: {reason}. Write it as in a body, such as \"2 * x > y\".");

    private static Location Place(TextSpan span) => Location.Create("", span, default);
}
