using System.Collections.Immutable;
using System.Composition;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using RangeF.Generator.Findings;

namespace RangeF.CodeFixes;

/// <summary>Turns ^ into a power. The analyzer knows the types, so it supplies the text.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class PowerFixProvider : TextFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("RF0002");

    private protected override (string Title, string Kind, TextChange[] Changes)? Propose(
        Diagnostic diagnostic, SyntaxNode root)
    {
        if (!diagnostic.Properties.TryGetValue(FixKeys.Power, out string? power) || power is null)
            return null;

        int Length(string key) => int.Parse(diagnostic.Properties[key], CultureInfo.InvariantCulture);
        TextSpan caret = diagnostic.Location.SourceSpan;
        var written = TextSpan.FromBounds(caret.Start - Length(FixKeys.Before), caret.End + Length(FixKeys.After));
        return ($"Write {power}", FixKeys.Power, [new TextChange(written, power)]);
    }
}
