using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using RangeF.Generator.Reading;

namespace RangeF.Generator.Diagnostics;

/// <summary>Queries never call an annotated method, so a private one looks unused. Removing it would remove its property too.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UnusedMethodSuppressor : DiagnosticSuppressor
{
    private const string Reason = "RangeF generates a property from this method.";

    // IDE0052 takes the place of IDE0051 once a doc comment or nameof mentions the method.
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(
        new SuppressionDescriptor("RFS0001", "IDE0051", Reason), new SuppressionDescriptor("RFS0002", "IDE0052", Reason));

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is { } tree
                && tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan) is MethodDeclarationSyntax syntax
                && context.GetSemanticModel(tree).GetDeclaredSymbol(syntax, context.CancellationToken) is { } symbol
                && AnnotatedMethod.Of(symbol) is not null)
            {
                SuppressionDescriptor rule = SupportedSuppressions.First(rule => rule.SuppressedDiagnosticId == diagnostic.Id);
                context.ReportSuppression(Suppression.Create(rule, diagnostic));
            }
        }
    }
}
