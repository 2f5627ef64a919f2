using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using RangeF.Generator.Algebra;
using RangeF.Generator.Emitting;
using RangeF.Generator.Reading;

namespace RangeF.Generator.Diagnostics;

/// <summary>Reports what the generator finds. It is an analyzer, so that #pragma and .editorconfig apply.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class FunctionAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Rules.AxisOrthogonal, Rules.Unreadable, Rules.WrongShape, Rules.BodyDiffers, Rules.PastLimit, Rules.NameTaken);

    public override void Initialize(AnalysisContext context)
    {
        // The generator reads a file that looks generated like any other, so its errors must show.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSyntaxNodeAction(AnalyzeMethod, SyntaxKind.MethodDeclaration);
        context.RegisterSyntaxNodeAction(AnalyzeAttribute, SyntaxKind.Attribute);
    }

    private static void AnalyzeMethod(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is MethodDeclarationSyntax { AttributeLists.Count: > 0 } syntax
            && context.SemanticModel.GetDeclaredSymbol(syntax, context.CancellationToken) is { } symbol
            && AnnotatedMethod.At(syntax, symbol) is { } method
            && Check(method, context.SemanticModel, context.CancellationToken) is { } diagnostic)
        {
            context.ReportDiagnostic(diagnostic);
        }
    }

    private static void AnalyzeAttribute(SyntaxNodeAnalysisContext context)
    {
        if (context.Node.Parent?.Parent is LocalFunctionStatementSyntax or LambdaExpressionSyntax or AccessorDeclarationSyntax
                or OperatorDeclarationSyntax or ConversionOperatorDeclarationSyntax or DestructorDeclarationSyntax
            && AnnotatedMethod.IsMarker(context.SemanticModel.GetTypeInfo(context.Node, context.CancellationToken).Type))
        {
            const string Reason = "Only an ordinary method can get a property beside it. Move this function to a static method of a partial type.";
            context.ReportDiagnostic(Diagnostic.Create(Rules.WrongShape, context.Node.GetLocation(), Reason));
        }
    }

    private static Diagnostic? Check(AnnotatedMethod method, SemanticModel semantics, CancellationToken cancellation)
    {
        (FunctionModel? model, Refusal? refusal) = FunctionReader.Read(method, semantics, cancellation);
        if (refusal is not null || model?.Property is not { } property)
        {
            return refusal?.ToDiagnostic();
        }

        try
        {
            CanonicalForm form = model.Decompose(property.Domain, cancellation).Form;
            return form.IsAxisOrthogonal
                ? Diagnostic.Create(
                    Rules.AxisOrthogonal, method.Location, method.Symbol.Name, Notation.Abridge(new Notation(model.Names).Formula(form)))
                : null;
        }
        catch (LimitException limit)
        {
            return Diagnostic.Create(Rules.PastLimit, method.Location, limit.Message);
        }
    }
}
