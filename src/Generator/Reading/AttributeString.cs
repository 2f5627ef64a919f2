using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>One string of an attribute: a well-formed expression, and the way from a place in it to the user's file.</summary>
/// <param name="Key">The attribute's syntax, and the argument's index.</param>
/// <param name="Value">The expression.</param>
/// <param name="Argument">What the user wrote, or the whole attribute for a default value.</param>
internal sealed record AttributeString((SyntaxNode?, int) Key, string Value, SyntaxNode Argument)
{
    public static IEnumerable<AttributeString> All(AttributeData attribute, CSharpParseOptions options, Plane plane)
    {
        // Compiling costs about this many steps of the algebra for each string, and for each of its characters.
        const int StringCost = 1_000, CharacterCost = 20;
        for (int i = 0; i < attribute.ConstructorArguments.Length; i++)
        {
            if (attribute is { AttributeConstructor.Parameters: var parameters, ApplicationSyntaxReference: { } reference }
                && parameters[i].Type.SpecialType == SpecialType.System_String && reference.GetSyntax() is AttributeSyntax syntax)
            {
                AttributeArgumentSyntax? argument = syntax.ArgumentList?.Arguments
                    .Where((given, position) => given.NameColon is { } label ? label.Name.Identifier.ValueText == parameters[i].Name : position == i)
                    .FirstOrDefault();
                var text = new AttributeString((syntax, i), attribute.ConstructorArguments[i].Value as string ?? "", argument?.Expression ?? (SyntaxNode)syntax);
                text.Check(options);
                plane.Spend(StringCost + CharacterCost * text.Value.Length);
                yield return text;
            }
        }
    }

    /// <summary>Moves an error from a copy of the string, which starts at <paramref name="origin"/>, to the attribute.</summary>
    public Refusal Relocate(Refusal refusal, int origin)
    {
        TextSpan span = refusal.Location.SourceSpan;
        refusal.Location = Argument.GetLocation();
        SyntaxToken literal = Argument is LiteralExpressionSyntax { Token: { Value: string } token } ? token : default;
        if (Value.Length > 0 && literal.Value is not null)
        {
            // A missing token is shown at the last character.
            int start = Math.Max(0, Math.Min(span.Start - origin, Value.Length - 1)), end = Math.Max(start + 1, Math.Min(span.End - origin, Value.Length));
            TextSpan[] characters = [.. Characters(literal.Text).Take(end)];
            var inLiteral = TextSpan.FromBounds(literal.SpanStart + characters[start].Start, literal.SpanStart + characters[end - 1].End);
            refusal.Location = Location.Create(Argument.SyntaxTree, inLiteral);
        }

        // A fix is measured in characters of the value, so it holds only where they stand as they are.
        refusal.Fix = literal.Text.Contains(Value) ? refusal.Fix : refusal.Fix.Clear();
        return refusal;
    }

    private static Refusal NotAnExpression(TextSpan span, string reason) =>
        new(Rules.Unreadable, Location.Create("", span, default), $"This is not a C# expression: {reason}. Write it as in a body, such as \"2 * x > y\".");

    private void Check(CSharpParseOptions options)
    {
        if (Value.Length > Limits.StringLength)
        {
            throw new Refusal(Rules.PastLimit, Argument.GetLocation(), FormattableString.Invariant($"a string has more than {Limits.StringLength:N0} characters"));
        }

        try
        {
            CheckBrackets(options);
            ExpressionSyntax expression = SyntaxFactory.ParseExpression(Value, options: options, consumeFullText: false);
            Session.CheckNesting(expression);
            if (expression.GetDiagnostics().FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error)
            {
                string reason = string.IsNullOrWhiteSpace(Value) ? "it is empty" : error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.');
                throw NotAnExpression(error.Location.SourceSpan, reason);
            }

            if (SyntaxFactory.ParseTokens(Value, options: options).FirstOrDefault(token => token.Span.End > expression.FullSpan.End) is { RawKind: not 0 } extra)
            {
                throw NotAnExpression(extra.Span, $"'{extra.Text}' is unexpected");
            }

            // Nested lambdas take the compiler exponential time.
            if (expression.DescendantNodesAndSelf().FirstOrDefault(node => node is AnonymousFunctionExpressionSyntax or QueryExpressionSyntax) is { } lambda)
            {
                throw Refusal.Unreadable(lambda, "A lambda or a query cannot be read. Call a static method instead.");
            }
        }
        catch (Refusal refusal)
        {
            throw Relocate(refusal, 0);
        }
    }

    /// <summary>The parser looks ahead at each bracket, so depth is checked on the tokens first.</summary>
    private void CheckBrackets(CSharpParseOptions options)
    {
        int depth = 0;
        foreach (SyntaxToken token in SyntaxFactory.ParseTokens(Value, options: options))
        {
            depth += token.Text switch { "(" or "[" or "{" => 1, ")" or "]" or "}" => -1, _ => 0 };
            if (depth > Limits.Nesting || token.ContainsDirectives)
            {
                var location = Location.Create("", token.Span, default);
                throw token.ContainsDirectives
                    ? new Refusal(Rules.Unreadable, location, "A string cannot hold a preprocessor directive.")
                    : new Refusal(Rules.PastLimit, location, Session.TooDeep);
            }
        }
    }

    /// <summary>Where each character of the value is written in its literal.</summary>
    private IEnumerable<TextSpan> Characters(string literal)
    {
        bool hasEscapes = literal[0] == '"' && !literal.StartsWith("\"\"\"", StringComparison.Ordinal);
        int position = literal.IndexOf('"') + 1;
        foreach (char character in Value)
        {
            // Verbatim and raw strings only add characters: quotes and indentation.
            position = Math.Min(hasEscapes ? position : Math.Max(position, literal.IndexOf(character, position)), literal.Length - 1);
            int length = !hasEscapes || literal[position] != '\\' ? 1 : literal.ElementAtOrDefault(position + 1) switch
            {
                'u' => 6,
                'U' => char.IsHighSurrogate(character) ? 0 : 10,
                'x' => 2 + literal.Skip(position + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
                _ => 2,
            };
            yield return new TextSpan(position, Math.Min(length, literal.Length - position));
            position = Math.Min(position + length, literal.Length);
        }
    }
}
