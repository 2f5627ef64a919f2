using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// One string of an attribute: a well-formed expression, and the way from a place in it to the user's file.
/// </summary>
/// <param name="Key">The attribute's syntax, and the argument's index.</param>
/// <param name="Value">The expression.</param>
/// <param name="Argument">What the user wrote, or the whole attribute for a default value.</param>
internal sealed record AttributeString((SyntaxNode?, int) Key, string Value, SyntaxNode Argument)
{
    // Compiling costs about this many steps of the algebra for each string, and for each of its characters.
    private const int StringCost = 1_000, CharacterCost = 20;

    private SyntaxToken Literal =>
        Argument is LiteralExpressionSyntax { Token: { Value: string } token } ? token : default;

    public static IEnumerable<AttributeString> All(AttributeData attribute, CSharpParseOptions options, Space space)
    {
        if (attribute.AttributeConstructor is not { Parameters: var parameters }
            || attribute.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax syntax)
        {
            yield break;
        }

        foreach (IParameterSymbol parameter in parameters.Take(attribute.ConstructorArguments.Length)
            .Where(parameter => parameter.Type.SpecialType == SpecialType.System_String))
        {
            string value = attribute.ConstructorArguments[parameter.Ordinal].Value as string ?? "";
            var text = new AttributeString((syntax, parameter.Ordinal), value, ArgumentFor(parameter, syntax));
            if (StringSyntax.Fault(value, options) is { } fault)
                throw text.Relocate(fault, 0).Final();

            space.Spend(StringCost + CharacterCost * value.Length);
            yield return text;
        }
    }

    /// <summary>Moves an error to the attribute, from a copy of the string that starts at an origin.</summary>
    public Refusal Relocate(Refusal refusal, int origin)
    {
        bool isInside = refusal.Location != Location.None;
        refusal.Location = isInside ? Locate(refusal.Location.SourceSpan, origin) : Argument.GetLocation();

        // A fix is measured in characters of the value, so it holds only where they stand as they are.
        refusal.Fix = Literal.Text.Contains(Value) ? refusal.Fix : refusal.Fix.Clear();
        return refusal;
    }

    /// <summary>The place in the attribute of a span in a copy of the string that starts at an origin.</summary>
    public Location Locate(TextSpan span, int origin)
    {
        if (Value.Length == 0 || Literal.Value is null)
            return Argument.GetLocation();

        // A missing token is shown at the last character.
        int start = Math.Max(0, Math.Min(span.Start - origin, Value.Length - 1));
        int end = Math.Max(start + 1, Math.Min(span.End - origin, Value.Length));
        TextSpan[] characters = [.. Characters(Literal.Text).Take(end)];
        int offset = Literal.SpanStart;
        var inFile = TextSpan.FromBounds(offset + characters[start].Start, offset + characters[end - 1].End);
        return Location.Create(Argument.SyntaxTree, inFile);
    }

    private static SyntaxNode ArgumentFor(IParameterSymbol parameter, AttributeSyntax attribute) =>
        attribute.ArgumentList?.Arguments
            .Where((given, position) => given.NameColon is { } label
                ? label.Name.Identifier.ValueText == parameter.Name
                : position == parameter.Ordinal)
            .FirstOrDefault()?.Expression ?? (SyntaxNode)attribute;

    /// <summary>Where each character of the value is written in its literal.</summary>
    private IEnumerable<TextSpan> Characters(string literal)
    {
        bool hasEscapes = literal[0] == '"' && !literal.StartsWith("\"\"\"", StringComparison.Ordinal);
        int position = literal.IndexOf('"') + 1;
        foreach (char character in Value)
        {
            // Verbatim and raw strings only add characters: quotes and indentation.
            position = hasEscapes ? position : Math.Max(position, literal.IndexOf(character, position));
            position = Math.Min(position, literal.Length - 1);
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
