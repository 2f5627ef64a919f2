using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

internal enum FormKind
{
    /// <summary>A column, a constant, or another number that C# has exactly.</summary>
    Value,
    Add,
    Subtract,
    Multiply,
    Divide,
    Pow,
    Negate,
    Abs,
    Min,
    Max,
    Convert,

    /// <summary>The first operand where a condition holds, and else the second.</summary>
    Choice,

    /// <summary>A step that rounds, and that no code of ours can repeat.</summary>
    Unknown,
}

/// <summary>
/// The steps by which C# computes a number. A quantity forgets them, as x − y − 1 is x − (y + 1) in mathematics, but
/// they decide where C# rounds. A time is its ticks, and an integer never wraps.
/// </summary>
internal sealed class Form
{
    // Whole numbers up to this are exact in every real type.
    private const int SmallWhole = 2048;

    private Form(
        FormKind kind,
        (ITypeSymbol? From, ITypeSymbol? To) types,
        Quantity? amount,
        Form[] operands,
        Quantity? condition = null,
        Snippet? code = null)
    {
        Kind = kind;
        (OperandType, Type) = types;
        Operands = operands;
        Condition = condition;
        Code = code;
        Rounds = CanRound() && !IsSmallOrConstant(amount);
        IsExact = !Rounds && operands.All(operand => operand.IsExact);
        Amount = IsExact ? amount : null;
        Depth = 1 + (operands.Max(operand => (int?)operand.Depth) ?? 0);
        Sides own = (kind == FormKind.Value ? amount : condition)?.Sides ?? Sides.Shared;
        Sides = operands.Aggregate(own, (sides, operand) => sides | operand.Sides);
        bool hasCode = kind == FormKind.Value
            ? code is not null || amount!.Constant is not null
            : kind is not (FormKind.Choice or FormKind.Unknown);
        CanBeColumn = hasCode && Sides != Sides.Both && operands.All(operand => operand.CanBeColumn);
        IsKnown = CanBeColumn || (!Rounds && operands.All(operand => operand.IsKnown));
    }

    public FormKind Kind { get; }

    /// <summary>Of its result. Null for a choice, and for a value that has no code.</summary>
    public ITypeSymbol? Type { get; }

    /// <summary>That of the operands, which only a conversion changes.</summary>
    public ITypeSymbol? OperandType { get; }

    public IReadOnlyList<Form> Operands { get; }

    /// <summary>The user's code for this step.</summary>
    public IOperation? Place { get; private init; }

    /// <summary>Of a choice.</summary>
    public Quantity? Condition { get; }

    /// <summary>Of a column.</summary>
    public Snippet? Code { get; }

    /// <summary>Its value, if it is exact and was read from the user's code.</summary>
    public Quantity? Amount { get; }

    /// <summary>Whether its last step can round.</summary>
    public bool Rounds { get; }

    /// <summary>Whether none of its steps can.</summary>
    public bool IsExact { get; }

    /// <summary>Whether it can run as code for one item.</summary>
    public bool CanBeColumn { get; }

    /// <summary>Whether a quantity can have C#'s value: every step that rounds lies within a column.</summary>
    public bool IsKnown { get; }

    public Sides Sides { get; }

    public int Depth { get; }

    public bool IsArithmetic => Kind is >= FormKind.Add and <= FormKind.Pow or FormKind.Unknown;

    public Form Negated => Kind == FormKind.Negate
        ? Operands[0]
        : new(FormKind.Negate, (Type, Type), Amount is null ? null : -Amount, [this]);

    public static Form Of(Quantity amount, ITypeSymbol? type = null, Snippet? code = null) =>
        new(FormKind.Value, (type, type), amount, [], code: code);

    /// <summary>One step, of the type that its place has. The amount is its value as mathematics.</summary>
    public static Form Step(FormKind kind, IOperation place, Quantity amount, params Form[] operands)
    {
        ITypeSymbol? type = place.Type.Unlifted().Storage();
        return new(kind, (type, type), amount, operands) { Place = place };
    }

    public static Form Conversion(ITypeSymbol from, ITypeSymbol to, IOperation place, Quantity amount, Form operand) =>
        new(FormKind.Convert, (from, to), amount, [operand]) { Place = place };

    public static Form Choice(Quantity condition, Quantity? amount, Form whenTrue, Form whenFalse) =>
        new(FormKind.Choice, default, amount, [whenTrue, whenFalse], condition);

    /// <summary>The same step on other operands.</summary>
    public Form With(params Form[] operands) =>
        new(Kind, (OperandType, Type), null, operands, Condition) { Place = Place };

    private bool CanRound() => Kind switch
    {
        FormKind.Unknown => true,
        FormKind.Convert when OperandType.IsReal() => !OperandType!.Widens(Type!),
        FormKind.Convert => OperandType.IsTime() || OperandType.MagnitudeBits() > Type.Precision(),
        _ => IsArithmetic && Type.IsReal(),
    };

    private bool IsSmallOrConstant(Quantity? amount)
    {
        if (amount is null || Kind == FormKind.Unknown || Operands.Any(operand => operand.Amount?.Degree != 0))
            return false;

        var grid = Grid.Of(Type.Precision());
        return amount.Constant is { } constant
            ? constant.Magnitude <= grid.Largest && grid.Round(constant) == constant
            : amount.IsWhole && amount.Bound <= SmallWhole;
    }
}
