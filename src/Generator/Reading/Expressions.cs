using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace RangeF.Generator.Reading;

/// <summary>Reads an expression as mathematics. A bool is 0 or 1.</summary>
internal static class Expressions
{
    public static Piecewise Read(this Scope scope, IOperation expression) => scope.Session.Step(expression, () => expression switch
    {
        { ConstantValue: { HasValue: true, Value: var constant } } =>
            scope.Plane.Of(Numbers.ValueOf(constant) ?? throw Reasons.NotANumber(expression)),
        IParameterReferenceOperation reference => Variable(scope, reference.Parameter, reference),
        ILocalReferenceOperation reference => Variable(scope, reference.Local, reference),
        IPropertyReferenceOperation reference when Numbers.ConstantOf(reference.Property) is { } value => scope.Plane.Of(value),
        IConversionOperation conversion => Convert(scope, conversion),
        IUnaryOperation unary when IsBuiltIn(unary.OperatorMethod) => unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => scope.Read(unary.Operand),
            UnaryOperatorKind.Minus => -scope.Read(unary.Operand),
            UnaryOperatorKind.Not => !scope.Read(unary.Operand),
            _ => throw Reasons.Unsupported(unary),
        },
        IBinaryOperation binary => Chain(scope, binary),
        IConditionalOperation { WhenFalse: { } whenFalse } choice when scope.Read(choice.Condition) is var condition =>
            condition.Choose(scope.Where(condition).Read(choice.WhenTrue), scope.Where(!condition).Read(whenFalse)),
        IIsPatternOperation test => Patterns.Match(scope, Patterns.Subject(scope, test.Value), test.Pattern),
        ISwitchExpressionOperation choice => Patterns.Switch(scope, choice),
        IInvocationOperation call => Calls.Read(scope, call),
        IThrowOperation => scope.Example(scope.Plane.One) is { } example ? throw Reasons.Throws(expression, example) : scope.Plane.Zero,
        _ => throw Reasons.Unsupported(expression),
    });

    /// <summary>Applies an operator. The result has the type of <paramref name="place"/>.</summary>
    public static Piecewise Apply(BinaryOperatorKind kind, Piecewise left, Piecewise right, IOperation place) => kind switch
    {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide when !Numbers.IsReal(place.Type) => throw Reasons.At(
            place, "Integer division rounds, so it is not a polynomial. Multiply the other side instead, or divide the sum afterwards."),
        Divide => right.Constant switch
        {
            null => throw Reasons.At(place, "Only division by a constant is polynomial. Multiply the other side instead."),
            { IsZero: true } => throw Reasons.At(place, "This divides by zero."),
            { } divisor => left * (1 / divisor),
        },
        GreaterThan => Linear(left - right, place).IsPositive(),
        LessThan => Linear(left - right, place).IsNegative(),
        GreaterThanOrEqual => !Linear(left - right, place).IsNegative(),
        LessThanOrEqual => !Linear(left - right, place).IsPositive(),
        BinaryOperatorKind.Equals => !Linear(left - right, place).IsNotZero(),
        NotEquals => Linear(left - right, place).IsNotZero(),
        ConditionalAnd or And when Numbers.IsBool(place.Type) => left * right,
        ConditionalOr or Or when Numbers.IsBool(place.Type) => left + right - left * right,
        ExclusiveOr when Numbers.IsBool(place.Type) => left + right - left * right * 2,
        Remainder =>
            throw Reasons.At(place, "'%' is periodic, so it is not piecewise polynomial. Take the remainders of the values first, and pass those."),
        _ => throw Reasons.Unsupported(place),
    };

    /// <summary>Checks a value whose sign is about to be tested.</summary>
    public static Piecewise Linear(Piecewise value, IOperation place) => value.Degree <= 1 ? value : throw Reasons.At(
        place,
        $"'{Reasons.PlaceOf(place.Syntax)}' compares an expression of degree {value.Degree}, so the border between its cases is a curve. "
        + "Only piecewise linear expressions can be compared. Factor it and compare each factor, as in Math.Sign(x) * Math.Sign(y) > 0.");

    /// <summary>The operators of Int128, and some of decimal, are methods.</summary>
    public static bool IsBuiltIn(IMethodSymbol? method) => method is null || Numbers.IsNumber(method.ContainingType);

    private static Piecewise Variable(Scope scope, ISymbol variable, IOperation place) =>
        scope.Variables.TryGetValue(variable, out Piecewise? value) || scope.Captures.TryGetValue(variable, out value) ? value
        : throw Reasons.At(place, $"'{variable.Name}' has no value here. Assign it first, or pass it as an argument.");

    /// <summary>a + b + c leans left, and is read in a loop so that its length is not nesting.</summary>
    private static Piecewise Chain(Scope scope, IBinaryOperation last)
    {
        Stack<IBinaryOperation> links = new([last]);
        while (links.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } earlier)
        {
            links.Push(earlier);
        }

        return links.Aggregate(scope.Read(links.Peek().LeftOperand), (left, link) =>
        {
            Scope guarded = link.OperatorKind switch { ConditionalAnd => scope.Where(left), ConditionalOr => scope.Where(!left), _ => scope };
            Piecewise right = guarded.Read(link.RightOperand);
            return IsBuiltIn(link.OperatorMethod) && link.Type?.TypeKind != TypeKind.Error
                ? scope.Session.Step(link, () => Apply(link.OperatorKind, left, right, link))
                : throw Reasons.Unsupported(link);
        });
    }

    private static Piecewise Convert(Scope scope, IConversionOperation conversion)
    {
        Piecewise value = scope.Read(conversion.Operand);
        if (conversion is not { Operand: { Type: { } from } and not IThrowOperation, Type: { } to } || Numbers.Widens(from, to))
        {
            return value;
        }

        // Math.Pow returns a double, which a function of integers has to cast back.
        bool isWhole = Numbers.IsReal(from) && Numbers.IsWhole(value)
            && Numbers.ResultOf(to) is ResultType.Long or ResultType.Int128 or ResultType.Decimal;
        return isWhole ? value
            : Numbers.IsNumber(from) && Numbers.IsNumber(to) ? throw Reasons.At(
                conversion, $"The narrowing cast from {from} to {to} rounds or wraps, so it is not a polynomial. Keep the value as {from}.")
            : throw Reasons.At(conversion, $"A value of type {from} cannot be read as {to}. Use bool, int, long, Int128, double or decimal.");
    }
}
