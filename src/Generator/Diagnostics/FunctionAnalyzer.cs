using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Emitting;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Reading;

namespace RangeF.Generator.Diagnostics;

/// <summary>Reports what the generator finds. It is an analyzer, so that #pragma and .editorconfig apply.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class FunctionAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(
        Rules.AxisOrthogonal,
        Rules.Unreadable,
        Rules.WrongShape,
        Rules.BodyDiffers,
        Rules.PastLimit,
        Rules.NameTaken,
        Rules.RunsDifferently,
        Rules.ExactCondition,
        Rules.PoorHash);

    public override void Initialize(AnalysisContext context)
    {
        // The generator reads a file that looks generated like any other, so its errors must show.
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSyntaxNodeAction(AnalyzeMethod, SyntaxKind.MethodDeclaration);
        context.RegisterSyntaxNodeAction(AnalyzeAttribute, SyntaxKind.Attribute);
    }

    private static void AnalyzeMethod(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is MethodDeclarationSyntax { AttributeLists.Count: > 0 } syntax
            && context.SemanticModel.GetDeclaredSymbol(syntax, context.CancellationToken) is { } symbol
            && AnnotatedMethod.At(syntax, symbol) is { } method
            && Check(new Session(method, context.SemanticModel, context.CancellationToken)) is { } diagnostic)
        {
            context.ReportDiagnostic(diagnostic);
        }
    }

    private static void AnalyzeAttribute(SyntaxNodeAnalysisContext context)
    {
        const string Reason = "Only an ordinary method can get a property beside it. "
            + "Move this function to a static method of a partial type.";
        bool isMisplaced = context.Node.Parent?.Parent
            is LocalFunctionStatementSyntax or LambdaExpressionSyntax or AccessorDeclarationSyntax
            or OperatorDeclarationSyntax or ConversionOperatorDeclarationSyntax or DestructorDeclarationSyntax;
        if (isMisplaced
            && AnnotatedMethod.IsMarker(
                context.SemanticModel.GetTypeInfo(context.Node, context.CancellationToken).Type))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.WrongShape, context.Node.GetLocation(), Reason));
        }
    }

    private static Diagnostic? Check(Session session)
    {
        (FunctionModel? model, Refusal? refusal) = FunctionReader.Read(session);
        if (model is not { Member: { } member, Function: { } function })
            return refusal?.ToDiagnostic();

        AnnotatedMethod method = session.Function;
        try
        {
            string? formula = AxisOrthogonalFormula(function, member, session.Cancellation);
            return Disagreements.Find(session) ?? (formula is null
                ? session.Notice
                : Diagnostic.Create(Rules.AxisOrthogonal, method.Location, method.Symbol.Name, Texts.Abridge(formula)));
        }
        catch (LimitException limit)
        {
            return Diagnostic.Create(Rules.PastLimit, method.Location, limit.Message);
        }
    }

    /// <summary>Null for a function that compares its two arguments.</summary>
    private static string? AxisOrthogonalFormula(Function function, Member member, CancellationToken cancellation) =>
        function switch
        {
            PlaneFunction plane when plane.Decompose(cancellation).Form is { IsAxisOrthogonal: true } form =>
                new Notation(member.Names).Formula(form),
            RowFunction { Decomposition.IsAxisOrthogonal: true } rows => new RowProse(rows, member).Formula(),
            RoundedFunction rounded => AxisOrthogonalFormula(rounded.Exact, member, cancellation),
            _ => null,
        };
}
