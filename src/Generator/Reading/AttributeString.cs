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
                var text = new AttributeString(
                    (syntax, i), attribute.ConstructorArguments[i].Value as string ?? "", argument?.Expression ?? (SyntaxNode)syntax);
                if (StringSyntax.Fault(text.Value, options) is { } fault)
                {
                    throw text.Relocate(fault, 0);
                }

                plane.Spend(StringCost + CharacterCost * text.Value.Length);
                yield return text;
            }
        }
    }

    /// <summary>Moves an error from a copy of the string, which starts at <paramref name="origin"/>, to the attribute.</summary>
    public Refusal Relocate(Refusal refusal, int origin)
    {
        (TextSpan span, bool isInside) = (refusal.Location.SourceSpan, refusal.Location != Location.None);
        refusal.Location = Argument.GetLocation();
        SyntaxToken literal = Argument is LiteralExpressionSyntax { Token: { Value: string } token } ? token : default;
        if (Value.Length > 0 && isInside && literal.Value is not null)
        {
            // A missing token is shown at the last character.
            int start = Math.Max(0, Math.Min(span.Start - origin, Value.Length - 1));
            int end = Math.Max(start + 1, Math.Min(span.End - origin, Value.Length));
            TextSpan[] characters = [.. Characters(literal.Text).Take(end)];
            var inLiteral = TextSpan.FromBounds(literal.SpanStart + characters[start].Start, literal.SpanStart + characters[end - 1].End);
            refusal.Location = Location.Create(Argument.SyntaxTree, inLiteral);
        }

        // A fix is measured in characters of the value, so it holds only where they stand as they are.
        refusal.Fix = literal.Text.Contains(Value) ? refusal.Fix : refusal.Fix.Clear();
        return refusal;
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
