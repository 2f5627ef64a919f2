using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Takes values apart. Asking an opaque one for a number reads it as a column, under the scope's guards.
/// </summary>
internal static class Values
{
    /// <summary>The number that a value stands for. Of a nullable one, it means nothing where that is null.</summary>
    public static Quantity Amount(this Scope scope, Value value, IOperation? place) =>
        scope.AsNumber(value, place).Amount;

    /// <summary>As <see cref="Amount"/>, with the steps by which C# computes it.</summary>
    public static Number AsNumber(this Scope scope, Value value, IOperation? place) => value switch
    {
        Number number => new Number(number.Amount) { Form = number.Form },
        Opaque { Type: var type } when type.IsNullable() =>
            scope.Where(scope.HasValue(value)).AsNumber(scope.Unwrap(value), place),
        Opaque opaque when opaque.Type.IsOrdered() && scope.Columns!.Read(opaque, scope.Reach) is var column =>
            new Number(column) { Form = Form.Of(column, opaque.Type.Storage(), ColumnTable.NumberIn(opaque)) },
        Choice choice => (Number)choice.Map(scope, (inner, each) => inner.AsNumber(each, place)),
        _ => throw (place is null ? Refusal.Unreadable(default, "This is not a number.") : Reasons.Unsupported(place)),
    };

    /// <summary>As <see cref="Amount"/>, for what a function gives. It is exact, however C# would round it.</summary>
    public static Quantity Returned(this Scope scope, Value value, IOperation? place)
    {
        Number number = scope.AsNumber(value, place);
        scope.Ledger?.Compute(number.Form);
        return number.Amount;
    }

    /// <summary>The condition that a nullable value is not null.</summary>
    public static Quantity HasValue(this Scope scope, Value value) => value switch
    {
        Number { HasValue: { } condition } => condition,
        Opaque opaque when opaque.Type.IsNullable() => scope.Flag(opaque.Snippet.Field("HasValue")),
        Choice choice => ((Number)choice.Map(scope, (inner, each) => new Number(inner.HasValue(each)))).Amount,
        _ => scope.Space.Constant(1),
    };

    /// <summary>The value inside a nullable one, for where there is one.</summary>
    public static Value Unwrap(this Scope scope, Value value) => value switch
    {
        Opaque opaque when opaque.Type.IsNullable() =>
            new Opaque(opaque.Snippet.Field("Value"), opaque.Type.Unlifted()!),
        Number { HasValue: not null } number => number with { HasValue = null, Code = number.Code?.Field("Value") },
        Choice choice => choice.Map(scope, Unwrap) with { Uses = value.Uses },
        _ => value,
    };

    /// <summary>One element of a tuple.</summary>
    public static Value Element(this Scope scope, Value value, int index, IOperation place) => value switch
    {
        TupleValue tuple when index < tuple.Elements.Count => tuple.Elements[index] with { Uses = value.Uses },
        Opaque { Type: INamedTypeSymbol { IsTupleType: true, TupleElements: var fields } } opaque
            when index < fields.Length =>
            new Opaque(opaque.Snippet.Field(Contexts.Escape(fields[index].Name)), fields[index].Type),
        Choice choice =>
            choice.Map(scope, (inner, each) => inner.Element(each, index, place)) with { Uses = value.Uses },
        _ => throw Reasons.Unsupported(place),
    };

    /// <summary>Gives a value the names that a type has for the elements of its tuples, as code may use them.</summary>
    public static Value Renamed(this Value value, ITypeSymbol type)
    {
        if (value.Code is not { } code
            || !type.Parts().Any(part => part.IsTupleType)
            || (value is Opaque opaque && opaque.Type.IsSameAs(type)))
        {
            return value;
        }

        Snippet cast = code.Cast(type.FullName());
        return value is Opaque ? new Opaque(cast, type) : value with { Code = cast };
    }

    /// <summary>Code that gives a bool, as a column.</summary>
    public static Quantity Flag(this Scope scope, Snippet code) =>
        scope.Columns!.Read(new Opaque(code, scope.Session.Bool), scope.Reach);

    /// <summary>Whether a quantity varies, but not with both items.</summary>
    public static bool IsOneSided(this Quantity quantity) => quantity.Constant is null && quantity.Sides != Sides.Both;
}
