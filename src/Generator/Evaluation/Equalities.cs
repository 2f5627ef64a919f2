using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Reads ==, with C#'s meaning for each type, and the Equals methods. Values that are not numbers become keys, which
/// the runtime numbers by a comparer.
/// </summary>
internal static class Equalities
{
    /// <summary>The condition that the operands of == or != are equal.</summary>
    public static Quantity OfOperator(Scope scope, IBinaryOperation link, Value left)
    {
        ITypeSymbol? first = link.LeftOperand.Type;
        ITypeSymbol? second = link.RightOperand.Type;
        bool isMathematics = Operators.IsBuiltIn(link.OperatorMethod) && IsOrdered(first) && IsOrdered(second);
        if (!isMathematics && (!link.Type.IsBool() || Columns.CanBeOne(scope, link)))
            throw Reasons.Unsupported(link);

        Value right = scope.Read(link.RightOperand);
        if (isMathematics)
            return OfOrdered(scope, left, right, link);

        bool boxes = link.ChildOperations.Any(side => side is IConversionOperation { Operand.Type.IsValueType: true }
            && side.Type is { IsReferenceType: true });
        Key? key = boxes || first is null ? null : KeyOf(first, link.OperatorMethod is not null);
        return OfKeys(scope, left, right, key ?? throw Advice.Equality(link, first), link);
    }

    /// <summary>== or != on tuples, which compares them element by element.</summary>
    public static Value OfTuples(Scope scope, ITupleBinaryOperation comparison)
    {
        scope = scope.Deciding;
        Typed left = new(scope.Read(comparison.LeftOperand), comparison.LeftOperand.Type, comparison.LeftOperand);
        Typed right = new(scope.Read(comparison.RightOperand), comparison.RightOperand.Type, comparison.RightOperand);
        Quantity equal = OfElements(scope, left, right, comparison);
        return new Number(comparison.OperatorKind == BinaryOperatorKind.Equals ? equal : !equal);
    }

    /// <summary>One of the ways to call Equals on two values. Null for any other call.</summary>
    public static Value? OfCall(Scope scope, IInvocationOperation call)
    {
        if (EqualsCall.Of(call) is not (var left, var right, var key) equals)
            return null;

        if (equals.PoorlyHashed is { } type)
            scope.Session.Note(Rules.PoorHash, call, type.Name);

        scope = scope.Deciding;
        return new Number(IsOrdered(left.Type)
            ? OfOrdered(scope, scope.Read(left), scope.Read(right), call)
            : OfKeys(scope, scope.Read(left), scope.Read(right), key, call));
    }

    /// <summary>Equality of numbers, times, enums or bools. Null equals null alone.</summary>
    public static Quantity OfOrdered(Scope scope, Value left, Value right, IOperation place)
    {
        // As one key, nullable columns make one term and not two. A comparer would take NaN as equal to itself.
        if (left is Opaque first && right is Opaque second && (first.Sides | second.Sides) == Sides.Both
            && first.Type.IsNullable() && first.Type.IsSameAs(second.Type) && !first.Type.Unlifted().IsFloating())
        {
            return scope.MakesColumns && first.Type.Unlifted().Storage().MagnitudeBits() <= 32
                ? (WithNullAsNumber(scope, first) - WithNullAsNumber(scope, second)).WhereZero()!
                : OfKeys(scope, left, right, new Key(first.Type.FullName(), null), place);
        }

        Quantity equal = Operators.Lift(scope, BinaryOperatorKind.Equals, left, right, place).Amount;
        Quantity isMissing = !scope.HasValue(left);
        return isMissing.IsZero ? equal : equal + isMissing * !scope.HasValue(right);
    }

    /// <summary>A long has room for null beside any narrower integer, so such a key needs no hash table.</summary>
    private static Quantity WithNullAsNumber(Scope scope, Opaque nullable)
    {
        Snippet code = nullable.Snippet.Cast("long?");
        code = code with { Text = $"{code.Text} ?? -1L << 32", IsPlain = nullable.Snippet.IsPlain };
        ITypeSymbol type = scope.Session.Compilation.GetSpecialType(SpecialType.System_Int64);
        return scope.Columns!.Read(new Opaque(code, type), scope.Reach, source: nullable.Snippet);
    }

    private static bool IsOrdered(ITypeSymbol? type) => type is null || type.Unlifted().IsOrdered();

    /// <summary>How == tells values of a type apart. Null if that is up to an operator of unknown meaning.</summary>
    private static Key? KeyOf(ITypeSymbol type, bool hasOperator)
    {
        ITypeSymbol inner = type.Unlifted()!;
        bool isByValue = inner.SpecialType == SpecialType.System_String || inner.IsSystem("Guid") || inner.IsRecord;
        if (isByValue)
            return new Key(type.FullName(), null);

        return !hasOperator && type is { IsReferenceType: true, TypeKind: not (TypeKind.Delegate or TypeKind.Dynamic) }
            ? Key.ByReference
            : null;
    }

    private static Quantity OfElements(Scope scope, Typed left, Typed right, IOperation place)
    {
        if (ElementsOf(scope, left, place) is { } firsts && ElementsOf(scope, right, place) is { } seconds)
        {
            return firsts.Zip(seconds, (first, second) => (first, second)).Aggregate(
                scope.Space.Constant(1),
                (equal, next) => equal * OfElements(scope.Where(equal), next.first, next.second, place));
        }

        if (IsOrdered(left.Type) && IsOrdered(right.Type))
            return OfOrdered(scope, left.Value, right.Value, place);

        Key? key = left.Type.IsSameAs(right.Type) ? KeyOf(left.Type!, HasOperator(left.Type)) : null;
        return OfKeys(scope, left.Value, right.Value, key ?? throw Advice.Equality(place, left.Type), place);
    }

    /// <summary>Null unless it is a tuple. One that is written with a null in it has no type of its own.</summary>
    private static IEnumerable<Typed>? ElementsOf(Scope scope, Typed tuple, IOperation place) => tuple switch
    {
        { Type: INamedTypeSymbol { IsTupleType: true, TupleElements: var fields } } =>
            fields.Select((field, i) => new Typed(scope.Element(tuple.Value, i, place), field.Type, null)),
        { Code: ITupleOperation { Elements: var items } } =>
            items.Select((item, i) => new Typed(scope.Element(tuple.Value, i, place), item.Type, item)),
        _ => null,
    };

    private static bool HasOperator(ITypeSymbol? type) => type is not null
        && (!type.GetMembers(WellKnownMemberNames.EqualityOperatorName).IsEmpty || HasOperator(type.BaseType));

    private static Quantity OfKeys(Scope scope, Value left, Value right, Key key, IOperation place)
    {
        if (left is Choice { Code: null } || right is Choice { Code: null })
        {
            Value cases = left is Choice { Code: null } choice
                ? choice.Map(scope, (inner, each) => new Number(OfKeys(inner, each, right, key, place)))
                : ((Choice)right).Map(scope, (inner, each) => new Number(OfKeys(inner, left, each, key, place)));
            return ((Number)cases).Amount;
        }

        if (!scope.MakesColumns || left.Code is not { } first || right.Code is not { } second)
            throw Reasons.Unsupported(place);

        if ((first.Side | second.Side) == Sides.Both)
        {
            Quantity difference = scope.Columns!.Read(first, key, scope.Reach)
                - scope.Columns.Read(second, key, scope.Reach);
            return difference.WhereZero()!;
        }

        string comparer = key.Comparer ?? $"global::System.Collections.Generic.EqualityComparer<{key.Type}>.Default";
        Snippet? test = Snippet.Join(
            isPrimary: true, Snippet.Hidden(comparer + "."), "Equals(", first, ", ", second, ")");
        return scope.Flag(test ?? throw Reasons.Unsupported(place));
    }

    private readonly record struct Typed(Value Value, ITypeSymbol? Type, IOperation? Code);
}
