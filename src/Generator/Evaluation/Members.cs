using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Reads fields and properties. Most are columns, but a few have a meaning on values of both items.</summary>
internal static class Members
{
    private static readonly Dictionary<string, long> TicksPer = new()
    {
        ["Ticks"] = 1,
        ["TotalMicroseconds"] = 10,
        ["TotalMilliseconds"] = TimeSpan.TicksPerMillisecond,
        ["TotalSeconds"] = TimeSpan.TicksPerSecond,
        ["TotalMinutes"] = TimeSpan.TicksPerMinute,
        ["TotalHours"] = TimeSpan.TicksPerHour,
        ["TotalDays"] = TimeSpan.TicksPerDay,
    };

    public static Value Read(Scope scope, IMemberReferenceOperation reference)
    {
        if (reference.Member is IPropertySymbol property && Constants.ValueOf(property) is { } constant)
            return new Number(scope.Space.Constant(constant));

        if (reference is { Instance: null, Member: { Name: "Zero" } zero } && zero.ContainingType.IsSystem("TimeSpan"))
            return new Number(scope.Space.Constant(0));

        if (reference is not { Instance: { } instance, Member: IFieldSymbol or IPropertySymbol { IsIndexer: false } })
            throw Reasons.Unsupported(reference);

        if (reference.Member is IFieldSymbol { CorrespondingTupleField: { } position, ContainingType: var tuple })
        {
            int index =
                tuple.TupleElements.TakeWhile(each => each.CorrespondingTupleField?.Name != position.Name).Count();
            return scope.Element(scope.Read(instance), index, reference);
        }

        return Columns.CanBeOne(scope, reference)
            ? throw Reasons.Unsupported(reference)
            : Of(scope, scope.Read(instance), reference);
    }

    private static Value Of(Scope scope, Value instance, IMemberReferenceOperation reference)
    {
        ISymbol member = reference.Member;
        if (instance is Choice choice)
            return choice.Map(scope, (inner, each) => Of(inner, each, reference));

        if (instance.Code is { } code && scope.MakesColumns
            && scope.Session.CanName(member, reference.SemanticModel!.Compilation))
        {
            string name = Contexts.Escape(member.Name);
            return new Opaque(member.IsStored() ? code.Field(name) : code.Member(name), reference.Type!);
        }

        if (instance is not Number number)
            throw Reasons.Unsupported(reference);

        if (member.ContainingType.IsNullable())
        {
            Quantity hasValue = scope.HasValue(number);
            return member.Name == "HasValue" ? new Number(hasValue)
                : scope.Example(!hasValue) is { } example ? throw Reasons.Throws(reference, example)
                : scope.Unwrap(number);
        }

        if (!member.ContainingType.IsSystem("TimeSpan") || !TicksPer.TryGetValue(member.Name, out long ticks))
            throw Advice.Member(reference);

        if (!reference.Type.IsReal())
            return scope.AsNumber(number, reference);

        // The framework converts the ticks to a double, and divides that.
        Form real = Form.Conversion(member.ContainingType, reference.Type!, reference, number.Amount, number.Form);
        Quantity total = scope.Result(number.Amount * new Rational(1, ticks), reference);
        Form unit = Form.Of(scope.Space.Constant(ticks));
        return new Number(total) { Form = Form.Step(FormKind.Divide, reference, total, real, unit) };
    }
}
