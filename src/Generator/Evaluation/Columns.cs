using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Turns code that is not mathematics, and mentions at most one item, into values that run as C#.</summary>
internal static class Columns
{
    public static bool CanBeOne(Scope scope, IOperation expression) =>
        scope.MakesColumns && new Copier(scope, expression).Copy() is not null;

    /// <summary>
    /// Reads an expression in one way, or if that refuses it, as a column. The log of uses had a length before any of
    /// the expression was read.
    /// </summary>
    public static Value OrColumn(Scope scope, IOperation expression, int uses, Func<Value> read)
    {
        Refusal refusal;
        try
        {
            return read();
        }
        catch (Refusal caught) when (caught.AllowsColumn && scope.MakesColumns && CanRunAlone(expression))
        {
            refusal = caught;
        }

        var copier = new Copier(scope, expression);
        if (copier.Copy() is { } code)
        {
            scope.Columns!.Withdraw(uses);
            CaptureOutputs(scope, expression, copier, code);
            return new Opaque(code, expression.Type!);
        }

        if (copier.Undecided is not { } variable)
            throw copier.Obstacle is { } obstacle && !MentionsBoth(scope, expression) ? obstacle : refusal;

        scope.Columns!.Withdraw(uses);
        var choice = (Choice)scope.Release(scope.Find(variable)!);
        try
        {
            return choice.Map(scope, (inner, value) => inner.With(variable, value).Read(expression));
        }
        catch (Refusal inner) when (inner.AllowsColumn)
        {
            // Each expression around this one would try all the cases again.
            throw inner.Final();
        }
    }

    /// <summary>A pattern on a value that has code, as a column. Its variables get their code too.</summary>
    public static Quantity? Match(Scope scope, Snippet subject, IOperation pattern)
    {
        var copier = new Copier(scope, pattern);
        SyntaxNode syntax = pattern.Syntax is CaseSwitchLabelSyntax label ? label.Value : pattern.Syntax;
        if (!scope.MakesColumns || copier.CopyTest(subject, syntax) is not { } test)
            return null;

        foreach (ILocalSymbol variable in pattern.DescendantsAndSelf().Select(DeclaredBy).OfType<ILocalSymbol>())
        {
            string text = $"{test.Text} ? {copier.Local(variable.Name)} : default";
            scope.Captures[variable] = new Opaque(test with { Text = text, IsPlain = false }, variable.Type);
        }

        return scope.Flag(test);
    }

    private static bool CanRunAlone(IOperation expression) =>
        expression is not (IThrowOperation or IInvalidOperation or IConversionOperation { Operand: IThrowOperation })
        && expression is not IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction }
        && Constants.IsFinite(expression)
        && expression.Type is { TypeKind: not TypeKind.Error, SpecialType: not SpecialType.System_Void };

    private static bool MentionsBoth(Scope scope, IOperation expression) => Sides.Both == expression
        .DescendantsAndSelf()
        .Select(part => (part as ILocalReferenceOperation)?.Local as ISymbol
            ?? (part as IParameterReferenceOperation)?.Parameter)
        .OfType<ISymbol>()
        .Aggregate(Sides.Shared, (sides, variable) => sides | (scope.Find(variable)?.Sides ?? Sides.Shared));

    public static ISymbol? DeclaredBy(IOperation pattern) => pattern switch
    {
        IDeclarationPatternOperation declaration => declaration.DeclaredSymbol,
        IRecursivePatternOperation recursive => recursive.DeclaredSymbol,
        IListPatternOperation list => list.DeclaredSymbol,
        _ => null,
    };

    /// <summary>After TryParse(text, out var n), n is the column that makes the call and then gives n.</summary>
    private static void CaptureOutputs(Scope scope, IOperation expression, Copier copier, Snippet code)
    {
        IEnumerable<ILocalSymbol> outputs =
            from argument in expression.ChildOperations.OfType<IArgumentOperation>()
            let declared = (argument.Value as IDeclarationExpressionOperation)?.Expression
            where declared is ILocalReferenceOperation
            select ((ILocalReferenceOperation)declared).Local;
        foreach (ILocalSymbol variable in outputs)
        {
            string text = $"({code.Text}, {copier.Local(variable.Name)}).Item2";
            scope.Captures[variable] = new Opaque(new Snippet(text, code.Side, IsPrimary: true), variable.Type);
        }
    }
}
