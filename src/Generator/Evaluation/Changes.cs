using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>The new value of a variable after +=, ++, ??= and their like.</summary>
internal static class Changes
{
    public static Value Compound(Scope scope, ICompoundAssignmentOperation change)
    {
        bool isMathematics = change.OutConversion.IsIdentity
            && Operators.IsMathematics(
                change.OperatorKind, change.OperatorMethod, change.Target.Type, change.Value.Type);
        string symbol = ((AssignmentExpressionSyntax)change.Syntax).OperatorToken.Text.TrimEnd('=');
        Snippet? code = CodeOf(scope, change, change.Target, symbol, change.Value);
        return OrColumn(scope, change, code, () => isMathematics
            ? Operators.Lift(scope, change.OperatorKind, scope.Read(change.Target), scope.Read(change.Value), change)
            : throw Advice.Operator(change));
    }

    public static Value Increment(Scope scope, IIncrementOrDecrementOperation step)
    {
        if (!step.Type.Unlifted().Storage().IsNumber())
            throw Reasons.Unsupported(step);

        bool rises = step.Kind == OperationKind.Increment;
        var one = new Number(scope.Space.Constant(rises ? 1 : -1));
        Value sum = Operators.Lift(scope, BinaryOperatorKind.Add, scope.Read(step.Target), one, step);
        return sum with { Code = CodeOf(scope, step, step.Target, rises ? "+" : "-", null) };
    }

    public static Value Coalesce(Scope scope, ICoalesceAssignmentOperation fallback)
    {
        IOperation target = fallback.Target;
        return CodeOf(scope, target, target, "??", fallback.Value) is { } code
            ? new Opaque(code, target.Type!)
            : throw Reasons.Unsupported(fallback);
    }

    private static Value OrColumn(Scope scope, IOperation change, Snippet? code, Func<Value> read)
    {
        int uses = scope.Columns?.Uses.Count ?? 0;
        try
        {
            return read() with { Code = code };
        }
        catch (Refusal refusal) when (refusal.AllowsColumn && code is not null)
        {
            scope.Columns!.Withdraw(uses);
            return new Opaque(code, change.Type!);
        }
    }

    /// <summary>(T)(target symbol operand), where no operand is 1.</summary>
    private static Snippet? CodeOf(
        Scope scope, IOperation change, IOperation target, string symbol, IOperation? operand)
    {
        if (!scope.MakesColumns || change.Type is not { TypeKind: not TypeKind.Error } type)
            return null;

        Snippet? left = new Copier(scope, target).Copy();
        Snippet? right = operand is null ? Snippet.Shared("1") : new Copier(scope, operand).Copy();
        Snippet? result = Snippet.Join(isPrimary: false, left?.Bracketed, $" {symbol} ", right?.Bracketed);
        return Copier.InContextOf(change.Syntax, result?.Cast(type.FullName()));
    }
}
