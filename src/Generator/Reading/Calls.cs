using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>Reads calls: the framework's piecewise functions by their meaning, and the project's own static methods by their source.</summary>
internal static class Calls
{
    public static Piecewise Read(Scope scope, IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (Numbers.IsSystem(method.ContainingType, "Math") || Numbers.ResultOf(method.ContainingType) is not (null or ResultType.Bool))
        {
            return Known(scope, call);
        }

        bool isPlain = (method.IsStatic || method.MethodKind == MethodKind.LocalFunction) && !method.IsGenericMethod && !method.IsVirtual
            && method.Parameters.All(parameter => parameter.RefKind is not (RefKind.Ref or RefKind.Out));
        return method.DeclaringSyntaxReferences.IsEmpty ? throw Unknown(call)
            : isPlain ? Inline(method.OriginalDefinition, Arguments(scope, call), scope, call.Syntax)
            : throw Reasons.At(
                call,
                $"'{method.Name}' cannot be read. A function can call only static methods that are not generic, and have no ref or out parameter.");
    }

    public static Piecewise Inline(IMethodSymbol method, Piecewise[] arguments, Scope caller, SyntaxNode call)
    {
        Session session = caller.Session;
        SyntaxNode declaration = method.DeclaringSyntaxReferences[0].GetSyntax(session.Cancellation);
        if (!session.Callers.Add(declaration))
        {
            throw Refusal.Unreadable(Reasons.PlaceOf(call), $"'{method.Name}' is recursive, so it has no fixed formula. Write its cases out.");
        }

        Piecewise result;
        if (AnnotatedMethod.BodyOf(method) is { } syntax && session.Bind(syntax) is { } body)
        {
            // Symbols of an attribute's string belong to a scratch compilation, so the parameters are taken from the body's own.
            var owner = session.ModelOf(syntax.SyntaxTree)?.GetDeclaredSymbol(syntax.Parent!, session.Cancellation) as IMethodSymbol;
            result = Statements.Read(caller.Calling(owner ?? method, arguments), body);
        }
        else if (AnnotatedMethod.Of(method) is { } annotated && annotated.Halfplanes.Any() && arguments.Length == 2
            && session.ModelOf(annotated.Syntax.SyntaxTree) is not null)
        {
            result = Halfplanes.Sum(annotated, arguments, caller);
        }
        else
        {
            throw Refusal.Unreadable(
                Reasons.PlaceOf(call), $"'{method.Name}' has no body in this project, so it cannot be read. Copy its formula here.");
        }

        session.Callers.Remove(declaration);
        return result;
    }

    private static Piecewise[] Arguments(Scope scope, IInvocationOperation call) =>
    [
        .. call.Instance is { } instance && call.TargetMethod.MethodKind != MethodKind.LocalFunction
            ? [scope.Read(instance)]
            : Array.Empty<Piecewise>(),
        .. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => scope.Read(argument.Value)),
    ];

    private static Piecewise Known(Scope scope, IInvocationOperation call)
    {
        string name = call.TargetMethod.Name;
        if (name is not ("Abs" or "Min" or "Max" or "Sign" or "Clamp" or "Pow" or "CompareTo" or "Compare" or "Equals"))
        {
            throw Unknown(call);
        }

        Piecewise Linear(Piecewise value) => Expressions.Linear(value, call);
        return (name, Arguments(scope, call)) switch
        {
            ("Abs", [var value]) => Linear(value).PositivePart() * 2 - value,
            ("Min", [var a, var b]) => a - Linear(a - b).PositivePart(),
            ("Max", [var a, var b]) => b + Linear(a - b).PositivePart(),
            ("Sign", [var value]) => Linear(value).Sign(),
            ("CompareTo" or "Compare", [var a, var b]) => Linear(a - b).Sign(),
            ("Equals", [var a, var b]) => !Linear(a - b).IsNotZero(),
            ("Clamp", [var value, var least, var most]) => scope.Example(Linear(least - most).IsPositive(isCounted: false)) is { } example
                ? throw Reasons.At(call, $"'Clamp' throws at {example}, where its minimum exceeds its maximum. Order the two with Min and Max.")
                : value + Linear(least - value).PositivePart() - Linear(value - most).PositivePart(),
            ("Pow", [var value, var exponent]) => Power(value, exponent, call),
            _ => throw Unknown(call),
        };
    }

    private static Piecewise Power(Piecewise value, Piecewise exponent, IInvocationOperation call)
    {
        if (exponent.Constant is not { IsWhole: true } times || (times.Sign < 0 && value.Constant is not { IsZero: false }))
        {
            SyntaxNode place = call.Arguments.First(argument => argument.Parameter?.Ordinal == 1).Value.Syntax;
            throw Refusal.Unreadable(place, "A polynomial's exponent must be a constant: 0, 1, 2 and so on.");
        }

        if (times * value.Degree > Limits.Degree)
        {
            throw new LimitException(
                $"its degree is {Emitting.Notation.Abridge((times * value.Degree).ToString())}, and the limit is {Limits.Degree}");
        }

        Piecewise power = value.Plane.One, factor = times.Sign < 0 ? value.Plane.Of(1 / value.Constant.GetValueOrDefault()) : value;
        for (BigInteger rest = times.Magnitude.Numerator; !rest.IsZero; rest >>= 1)
        {
            (power, factor) = (rest.IsEven ? power : power * factor, rest.IsOne ? factor : factor * factor);
        }

        return power;
    }

    private static Refusal Unknown(IInvocationOperation call) => Reasons.At(
        call,
        $"'{call.TargetMethod.ContainingType.Name}.{call.TargetMethod.Name}' "
        + "is not known to be piecewise polynomial. Use Abs, Min, Max, Sign, Clamp, Pow, CompareTo, or a static method of this project.");
}
