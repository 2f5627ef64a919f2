using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Reads calls: some of the framework's by their meaning, and the project's static methods by their source.
/// </summary>
internal static class Calls
{
    public static Value Read(Scope scope, IInvocationOperation call)
    {
        if (KnownMethods.Read(scope, call) is { } known)
            return known;

        IMethodSymbol method = call.TargetMethod;
        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        bool canBeColumn = !isLocal && Columns.CanBeOne(scope, call);
        if (!canBeColumn && Equalities.OfCall(scope, call) is { } equal)
            return equal;

        if (method.DeclaringSyntaxReferences.IsEmpty)
            throw Advice.UnknownMethod(call);

        if (!(method.IsStatic || isLocal) || method.IsGenericMethod || method.IsVirtual
            || method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            throw Reasons.At(
                call,
                $"'{method.Name}' cannot be read. A local function, or a method that gets both items, must be static "
                + "or local, not generic, and have no ref or out parameter. Write its formula here instead.");
        }

        Value[] arguments = [.. Operands(call).Select(scope.Hold)];
        Sides sides = arguments.Aggregate(Sides.Shared, (all, argument) => all | argument.Sides);
        bool isOneSided = scope.Columns is null ? !isLocal && sides is Sides.Left or Sides.Right : canBeColumn;
        Scope callee = scope with { IsInOneSidedCall = scope.IsInOneSidedCall || isOneSided };
        Value result = Inline(method.OriginalDefinition, arguments, callee, call.Syntax);
        return AnnotatedMethod.BodyOf(method.OriginalDefinition) is null
            ? Generated(scope, (Number)result, arguments, call)
            : result;
    }

    /// <summary>The receiver, if there is one, and then the arguments in the order of the parameters.</summary>
    public static IEnumerable<IOperation> Operands(IInvocationOperation call)
    {
        IEnumerable<IOperation> arguments =
            call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value);
        return call is { Instance: { } instance, TargetMethod.MethodKind: not MethodKind.LocalFunction }
            ? arguments.Prepend(instance)
            : arguments;
    }

    public static Value Inline(IMethodSymbol method, Value[] arguments, Scope caller, SyntaxNode call)
    {
        Session session = caller.Session;
        SyntaxNode declaration = method.DeclaringSyntaxReferences[0].GetSyntax(session.Cancellation);
        if (!session.Callers.Add(declaration))
        {
            string reason = $"'{method.Name}' is recursive, so it has no fixed formula. Write its cases out.";
            throw Refusal.Unreadable(Reasons.PlaceOf(call), reason);
        }

        try
        {
            return ReadDefinition(method, arguments, caller) ?? throw Refusal.Unreadable(
                Reasons.PlaceOf(call),
                $"'{method.Name}' has no body in this project, so it cannot be read. Copy its formula here.");
        }
        finally
        {
            session.Callers.Remove(declaration);
        }
    }

    /// <summary>A generated body is exact, but C# rounds what goes into it, and a real result.</summary>
    private static Number Generated(Scope scope, Number result, Value[] arguments, IInvocationOperation call)
    {
        static bool IsExact(Value value) => value switch
        {
            Number number => number.Form.IsExact,
            Choice choice => IsExact(choice.WhenTrue) && IsExact(choice.WhenFalse),
            TupleValue tuple => tuple.Elements.All(IsExact),
            _ => true,
        };
        if (scope is { Ledger: { } ledger, IsDefinedExactly: false } && !arguments.All(IsExact))
            ledger.Unfollowed ??= call;

        return call.Type.IsReal() && result.Amount.Constant is null
            ? result with { Form = Form.Step(FormKind.Unknown, call, result.Amount, result.Form) }
            : result;
    }

    private static Value? ReadDefinition(IMethodSymbol method, Value[] arguments, Scope caller)
    {
        Session session = caller.Session;
        if (AnnotatedMethod.BodyOf(method) is { } syntax && session.Bind(syntax) is { } body)
        {
            // Symbols of an attribute's string belong to a scratch compilation, so the parameters are the body's own.
            ISymbol? owner = body.SemanticModel?.GetDeclaredSymbol(syntax.Parent!, session.Cancellation);
            Scope scope = caller.Calling(owner as IMethodSymbol ?? method, arguments);
            ChangingState.Check(scope, body);
            return Statements.Read(scope, body);
        }

        return AnnotatedMethod.Of(method) is { } annotated && annotated.Halfplanes.Any() && arguments.Length >= 2
            && session.ModelOf(annotated.Syntax.SyntaxTree) is not null
                ? new Number(Halfplanes.Sum(annotated, arguments, caller))
                : null;
    }
}
