using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Reads an expression: as mathematics if it can, and else as a column if it mentions at most one item.
/// </summary>
internal static class Expressions
{
    public static Value Read(this Scope scope, IOperation expression) => scope.Step(expression, () =>
        Columns.OrColumn(scope, expression, scope.Columns?.Uses.Count ?? 0, () => Mathematics(scope, expression)));

    public static Quantity Amount(this Scope scope, IOperation expression) =>
        scope.Amount(scope.Read(expression), expression);

    public static Number AsNumber(this Scope scope, IOperation expression) =>
        scope.AsNumber(scope.Read(expression), expression);

    public static Quantity Condition(this Scope scope, IOperation expression) => scope.Deciding.Amount(expression);

    /// <summary>Reads a value that later code may put into a column, and so keeps its code too.</summary>
    public static Value ReadWithCode(this Scope scope, IOperation expression)
    {
        Value value = scope.Read(expression);
        bool isLocalCall = expression is IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction };
        return value.Code is null && scope.MakesColumns && !isLocalCall
            ? value with { Code = new Copier(scope, expression).Copy() }
            : value;
    }

    /// <summary>Reads the value for a variable.</summary>
    public static Value Hold(this Scope scope, IOperation expression) =>
        scope.Hold(() => scope.ReadWithCode(expression));

    private static Value Mathematics(Scope scope, IOperation expression)
    {
        Value value = expression switch
        {
            { ConstantValue.HasValue: true } when !IsFoldedInBinary(scope, expression) => Constant(scope, expression),
            IParameterReferenceOperation reference => Variable(scope, reference.Parameter, reference),
            ILocalReferenceOperation reference => Variable(scope, reference.Local, reference),
            IMemberReferenceOperation reference => Members.Read(scope, reference),
            IConversionOperation conversion => Conversions.Read(scope, conversion),
            IUnaryOperation unary => Operators.Unary(scope, unary),
            IBinaryOperation binary => Chain(scope, binary),
            ITupleBinaryOperation comparison => Equalities.OfTuples(scope, comparison),
            ITupleOperation tuple => new TupleValue([.. tuple.Elements.Select(scope.ReadWithCode)]),
            IConditionalOperation { WhenFalse: not null, IsRef: false } choice => Conditional(scope, choice),
            ICoalesceOperation fallback => Coalesce(scope, fallback),
            IIsPatternOperation test => Patterns.Is(scope, test),
            ISwitchExpressionOperation choice => Patterns.Switch(scope, choice),
            IInvocationOperation call => Calls.Read(scope, call),
            IThrowOperation => Throw(scope, expression),
            _ => throw Reasons.Unsupported(expression),
        };

        // Whoever writes unchecked around one side's arithmetic wants it to wrap.
        bool wraps = expression.Syntax.Whole() is CheckedExpressionSyntax context && context.IsUnchecked()
            && expression.Type.Unlifted().IsInteger() && value is Number number && number.Amount.IsOneSided();
        return wraps ? throw Reasons.Wraps(expression) : value;
    }

    /// <summary>Whether the compiler has rounded steps such as 0.1 * 3 to binary, where decimals are meant.</summary>
    private static bool IsFoldedInBinary(Scope scope, IOperation constant) =>
        scope.ReadsDecimals && constant.Type.IsFloating()
        && constant is IBinaryOperation { OperatorKind: not BinaryOperatorKind.Remainder }
            or IUnaryOperation or IConditionalOperation or IConversionOperation { IsImplicit: true };

    private static Number Constant(Scope scope, IOperation expression)
    {
        object? constant = expression.ConstantValue.Value;
        if (constant is null && (expression.Type is null || expression.Type.Unlifted().IsOrdered()))
            return new Number(scope.Space.Constant(0), HasValue: scope.Space.Constant(0));

        if (!expression.Type.IsOrdered() || Constants.ValueOf(constant) is not { } exact)
            throw Reasons.NotANumber(expression);

        if (scope.ReadsDecimals && constant is float or double)
            exact = Constants.AsWritten(constant, (expression.Syntax as LiteralExpressionSyntax)?.Token ?? default);

        return new Number(scope.Space.Constant(exact));
    }

    private static Value Variable(Scope scope, ISymbol variable, IOperation place) => scope.Release(
        scope.Find(variable)
        ?? throw Reasons.At(
            place, $"'{variable.Name}' has no value here. Assign it first, or pass it as an argument."));

    /// <summary>a + b + c leans left, and is read in a loop so that its length is not nesting.</summary>
    private static Value Chain(Scope scope, IBinaryOperation last)
    {
        Stack<IBinaryOperation> links = new([last]);
        while (links.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } earlier
            && earlier.Syntax.Whole() is not CheckedExpressionSyntax)
        {
            links.Push(earlier);
        }

        if (last.Type.Unlifted().IsBool())
            scope = scope.Deciding;

        int uses = scope.Columns?.Uses.Count ?? 0;
        Value first = scope.Read(links.Peek().LeftOperand);
        return links.Aggregate(first, (left, link) =>
            scope.Step(link, () => Columns.OrColumn(scope, link, uses, () => Operators.Binary(scope, link, left))));
    }

    private static Value Conditional(Scope scope, IConditionalOperation choice)
    {
        Quantity condition = scope.Condition(choice.Condition);
        Value whenTrue = scope.Where(condition).ReadWithCode(choice.WhenTrue);
        Value whenFalse = scope.Where(!condition).ReadWithCode(choice.WhenFalse!);
        return Choice.Of(condition, whenTrue, whenFalse);
    }

    private static Value Coalesce(Scope scope, ICoalesceOperation fallback)
    {
        ITypeSymbol? type = fallback.Value.Type;
        if (!type.IsNullable() || !type.Unlifted().IsOrdered() || Columns.CanBeOne(scope, fallback))
            throw Reasons.Unsupported(fallback);

        Value value = scope.ReadWithCode(fallback.Value);
        Quantity hasValue = scope.HasValue(value);
        Scope present = scope.Where(hasValue);
        Value converted = Conversions.Convert(present, present.Unwrap(value), type.Unlifted(), fallback.Type, fallback);
        return Choice.Of(hasValue, converted, scope.Where(!hasValue).ReadWithCode(fallback.WhenNull));
    }

    private static Number Throw(Scope scope, IOperation expression) =>
        scope.Example(scope.Space.Constant(1)) is { } example
            ? throw Reasons.Throws(expression, example)
            : new Number(scope.Space.Constant(0));
}
