using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Checks that a string is one expression. It also keeps from the compiler what, when nested, takes it exponential
/// time: collections, interpolated strings, lambdas and tuples of tuples.
/// </summary>
internal static class StringSyntax
{
    // A switch on a tuple is exponential in its length, and parsing is in the depth of indexers.
    private const int LongestTuple = 4, DeepestIndexer = 4;

    /// <summary>The first fault, at its place in the string.</summary>
    public static Refusal? Fault(string text, CSharpParseOptions options)
    {
        if (text.Length > Limits.StringLength)
        {
            FormattableString reason = $"a string has more than {Limits.StringLength:N0} characters";
            return new Refusal(Rules.PastLimit, Location.None, FormattableString.Invariant(reason));
        }

        SyntaxToken[] tokens = [.. SyntaxFactory.ParseTokens(text, options: options)];
        if (FaultInTokens(tokens) is { } early)
            return early;

        ExpressionSyntax expression = SyntaxFactory.ParseExpression(text, options: options, consumeFullText: false);
        if (Session.NestingFault(expression) is { } deep)
            return deep;

        IEnumerable<Diagnostic> faults = expression.GetDiagnostics();
        if (faults.FirstOrDefault(fault => fault.Severity == DiagnosticSeverity.Error) is { } error)
        {
            string message = error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.');
            return NotAnExpression(error.Location.SourceSpan, tokens.Length == 1 ? "it is empty" : message);
        }

        return tokens.FirstOrDefault(token => token.Span.End > expression.FullSpan.End) is { RawKind: not 0 } extra
            ? NotAnExpression(extra.Span, $"'{extra.Text}' is unexpected")
            : expression.DescendantNodesAndSelf().Select(FaultInNode).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>
    /// The parser looks ahead from each bracket, &lt; and ?, so their depth is checked before it runs.
    /// </summary>
    private static Refusal? FaultInTokens(SyntaxToken[] tokens)
    {
        int brackets = 0, indexers = 0, angles = 0, questions = 0;
        SyntaxToken previous = default;
        foreach (SyntaxToken token in tokens)
        {
            bool isName = token.IsKind(SyntaxKind.IdentifierToken);
            brackets += token.Text switch { "(" or "{" => 1, ")" or "}" => -1, _ => 0 };
            indexers += token.Text switch { "[" => 1, "]" => -1, _ => 0 };
            questions += token.Text switch { "?" => 1, ":" => -1, _ => 0 };
            angles = token.Text == "<" ? angles + 1 : isName || token.Text is "," or "." ? angles : 0;
            if (Math.Max(brackets, Math.Max(angles, questions)) > Limits.Nesting)
                return new Refusal(Rules.PastLimit, Place(token.Span), Limits.TooDeep().Message);

            bool followsValue = previous.IsKind(SyntaxKind.IdentifierToken) || previous.Text is ")" or "]";
            if (token.Text == "[" && (!followsValue || indexers > DeepestIndexer))
            {
                return Unreadable(
                    token.Span,
                    "Square brackets can only index a value here. Write a condition as a number with (x > y ? 1 : 0).");
            }

            if (token.ContainsDirectives || token.IsKind(SyntaxKind.InterpolatedStringToken))
            {
                return Unreadable(
                    token.Span, "Text with holes, and preprocessor directives, cannot be read. Call a static method.");
            }

            previous = token;
        }

        return null;
    }

    private static Refusal? FaultInNode(SyntaxNode node) => node switch
    {
        AnonymousFunctionExpressionSyntax or QueryExpressionSyntax =>
            Refusal.Unreadable(node, "A lambda or a query cannot be read in a string. Call a static method instead."),
        TupleExpressionSyntax { Arguments: var items }
            when items.Count > LongestTuple || items.Any(item => item.Expression is TupleExpressionSyntax) =>
            Refusal.Unreadable(node, "This tuple is too long or nested for a string. Move it to a static method."),
        _ => null,
    };

    private static Refusal NotAnExpression(TextSpan span, string reason) =>
        Unreadable(span, $"This is not a C# expression: {reason}. Write it as in a body, such as \"2 * x > y\".");

    private static Refusal Unreadable(TextSpan span, string reason) => new(Rules.Unreadable, Place(span), reason);

    private static Location Place(TextSpan span) => Location.Create("", span, default);
}
