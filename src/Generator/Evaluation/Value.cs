using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Model;

namespace RangeF.Generator.Evaluation;

/// <summary>What an expression gives, for all pairs at once.</summary>
internal abstract record Value
{
    /// <summary>The same as C#, if it mentions at most one item and may yet become part of a column.</summary>
    public Snippet? Code { get; init; }

    /// <summary>
    /// The columns that a variable's value was computed from. They are needed only where the variable is read.
    /// </summary>
    public IReadOnlyList<Use> Uses { get; init; } = [];

    public abstract Sides Sides { get; }
}

/// <summary>
/// Mathematics: a number, a bool as 0 or 1, or a time in ticks. A nullable one also has the condition that it is not
/// null, and elsewhere its amount means nothing.
/// </summary>
internal sealed record Number(Quantity Amount, Quantity? HasValue = null) : Value
{
    private readonly Form? _form;

    /// <summary>How C# computes it. By default C# has it exactly.</summary>
    public Form Form
    {
        get => _form ?? Form.Of(Amount);
        init => _form = value;
    }

    public override Sides Sides => Amount.Sides | (HasValue?.Sides ?? Sides.Shared);
}

/// <summary>Known only as code. It becomes a column once it is needed as a number, or compared for equality.</summary>
internal sealed record Opaque : Value
{
    public Opaque(Snippet code, ITypeSymbol type)
    {
        Code = code;
        Type = type;
    }

    public Snippet Snippet => Code!;

    public ITypeSymbol Type { get; }

    public override Sides Sides => Snippet.Side;
}

internal sealed record TupleValue(IReadOnlyList<Value> Elements) : Value
{
    public override Sides Sides => Elements.Aggregate(Sides.Shared, (sides, element) => sides | element.Sides);
}

/// <summary>
/// Condition ? WhenTrue : WhenFalse. What is done to it is done to each, as in (x &lt; y ? a : b).Id.
/// </summary>
internal sealed record Choice(Quantity Condition, Value WhenTrue, Value WhenFalse) : Value
{
    public int Depth { get; } = 1 + Math.Max((WhenTrue as Choice)?.Depth ?? 0, (WhenFalse as Choice)?.Depth ?? 0);

    public override Sides Sides { get; } = Condition.Sides | WhenTrue.Sides | WhenFalse.Sides;

    public static Value Of(Quantity condition, Value whenTrue, Value whenFalse)
    {
        if (condition.Constant is { } constant)
            return constant.IsZero ? whenFalse : whenTrue;

        // With no code there can be no column in each case, so there is nothing to wait for.
        Value choice = (whenTrue, whenFalse) switch
        {
            (Number first, Number second) when first.Code is null || second.Code is null =>
                Blend(condition, first, second),
            (TupleValue { Elements: var first }, TupleValue { Elements: var second }) when first.Count == second.Count
                => new TupleValue([.. first.Zip(second, (a, b) => Of(condition, a, b))]),
            _ => new Choice(condition, whenTrue, whenFalse),
        };
        return choice is Choice { Depth: > Limits.Nesting }
            ? throw Limits.TooDeep()
            : choice with { Uses = [.. whenTrue.Uses.Union(whenFalse.Uses)] };
    }

    /// <summary>The choice between what each case leads to, under its own condition.</summary>
    public Value Map(Scope scope, Func<Scope, Value, Value> map)
    {
        scope.Space.Spend(Scope.StepCost);
        Scope ifTrue = scope.Where(Condition);
        Scope ifFalse = scope.Where(!Condition);
        if (ifTrue.Reach.IsZero || ifFalse.Reach.IsZero)
            return ifTrue.Reach.IsZero ? map(ifFalse, WhenFalse) : map(ifTrue, WhenTrue);

        return Of(Condition, map(ifTrue, WhenTrue), map(ifFalse, WhenFalse));
    }

    private static Number Blend(Quantity condition, Number first, Number second)
    {
        Quantity amount = condition.Choose(first.Amount, second.Amount);
        var blend = new Number(amount) { Form = Form.Choice(condition, amount, first.Form, second.Form) };
        if (first.HasValue is null && second.HasValue is null)
            return blend;

        Quantity always = condition.Space.Constant(1);
        return blend with { HasValue = condition.Choose(first.HasValue ?? always, second.HasValue ?? always) };
    }
}
