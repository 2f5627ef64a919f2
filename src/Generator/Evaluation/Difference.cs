using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// A number that joins the two items in one exact quantity, which C# then rounds, converts and scales. No such step
/// breaks an order, so the number exceeds a bound just where the exact quantity exceeds a slightly different one.
/// </summary>
/// <example>
/// The double after 1 is 1 + 2⁻⁵², and a tie goes to the even 1. So C# finds x − y > 1 where x − y > 1 + 2⁻⁵³ exactly.
/// </example>
/// <param name="Exact">The quantity. Every step treats both signs alike, so Abs and negation are done here.</param>
/// <param name="Rounding">The type that it is first rounded to, if it is a sum of reals.</param>
/// <param name="Stages">The steps that follow, first to last.</param>
internal sealed record Difference(Quantity Exact, ITypeSymbol? Rounding, Difference.Stage[] Stages)
{
    private static readonly string Bounds = Snippet.Hidden("global::RangeF.CompilerServices.RoundedBound.");

    public static bool Fits(Form form) => form.Type.IsReal() && (form.Kind, form.Operands) switch
    {
        (FormKind.Add or FormKind.Subtract, [var a, var b]) => a.IsKnown && b.IsKnown,
        (FormKind.Negate or FormKind.Abs, [var only]) => Fits(only),
        (FormKind.Convert, [var only]) => CanConvert(form.OperandType!, form.Type!) && (only.IsKnown || Fits(only)),
        (FormKind.Multiply or FormKind.Divide, _) =>
            Scaled(form) is var (value, _) && (value.IsKnown || Fits(value)),
        _ => false,
    };

    /// <summary>Of a form that <see cref="Fits"/>.</summary>
    public static Difference Of(Scope scope, Form form)
    {
        if (form.IsKnown)
            return new Difference(scope.Computed(form), null, []);

        if (form is { Kind: FormKind.Add or FormKind.Subtract, Operands: [var a, var b] })
        {
            Quantity sum = scope.Computed(a) + scope.Computed(form.Kind == FormKind.Add ? b : b.Negated);
            return new Difference(sum, form.Type, []);
        }

        if (form.Kind is FormKind.Multiply or FormKind.Divide && Scaled(form) is var (value, factor))
        {
            Difference unscaled = Of(scope, value);
            Quantity isNegative = Operators.Positive(-scope.Computed(factor), form.Place!);
            Quantity sign = !isNegative - isNegative;
            return unscaled with { Exact = unscaled.Exact * sign, Stages = [.. unscaled.Stages, new(form, factor)] };
        }

        Difference inner = Of(scope, form.Operands[0]);
        return form.Kind switch
        {
            FormKind.Negate => inner with { Exact = -inner.Exact },
            FormKind.Abs => inner with { Exact = KnownMethods.Pick(FormKind.Abs, [inner.Exact], form.Place!) },
            _ => inner with { Stages = [.. inner.Stages, new(form, null)] },
        };
    }

    /// <summary>The condition that C# finds this above <paramref name="sign"/> · <paramref name="bound"/>.</summary>
    public Quantity? Exceeds(Scope scope, Form bound, int sign)
    {
        if (scope.ConstantOf(bound) is { } constant && CutFor(scope, constant * sign) is { } cut)
        {
            Quantity excess = Exact - scope.Space.Constant(cut.At);
            return cut.IsStrict ? excess.WherePositive() : (-excess).WherePositive() is { } below ? !below : null;
        }

        scope.Ledger!.HasChangedCondition = true;
        return (Exact - ShiftedAtRunTime(scope, bound, sign)).WherePositive();
    }

    /// <summary>The runtime searches integers of up to 64 bits and their differences.</summary>
    private static bool CanConvert(ITypeSymbol from, ITypeSymbol to) =>
        from.IsTime() || (from.Widens(to) && !(from.MagnitudeBits() > 64));

    /// <summary>The operands of a product or a quotient whose factor is the same for all pairs, and is not 0.</summary>
    private static (Form Value, Form Factor)? Scaled(Form form)
    {
        static bool IsFactor(Form operand) =>
            operand is { Sides: Sides.Shared, CanBeColumn: true, Amount: not { IsZero: true } };
        return IsFactor(form.Operands[1]) ? (form.Operands[0], form.Operands[1])
            : form.Kind == FormKind.Multiply && IsFactor(form.Operands[0]) ? (form.Operands[1], form.Operands[0])
            : null;
    }

    /// <summary>
    /// Goes back through the stages, each time to the last number that does not pass. Null unless all is constant, and
    /// within the range of its type.
    /// </summary>
    private Cut? CutFor(Scope scope, Rational bound)
    {
        Rational last = bound;
        Rational unrounded = bound;
        foreach ((Form step, Form? factor) in Enumerable.Reverse(Stages))
        {
            if ((factor is null ? 1 : scope.ConstantOf(factor)) is not { IsZero: false, Magnitude: var magnitude })
                return null;

            Rational scale = step.Kind == FormKind.Divide ? 1 / magnitude : magnitude;
            var input = Grid.Of(step.OperandType.Precision());
            var output = Grid.Of(step.Type.Precision());
            Rational candidate = input.Floor(output.EdgeAfter(last) / scale);
            last = output.Round(candidate * scale) > last ? input.Before(candidate) : candidate;
            unrounded /= scale;
            if (last.Magnitude > input.Largest)
                return null;
        }

        var cut = new Cut(last, IsStrict: true);
        if (Rounding is not null && Grid.Of(Rounding.Precision()) is var grid && grid.EdgeAfter(last) is var edge)
        {
            // Where the grid is finest, no difference lies between two of its numbers.
            cut = grid.Unit(edge) == grid.Finest
                ? cut with { At = grid.Floor(edge) }
                : new Cut(edge, IsStrict: grid.Round(edge) <= last);
        }

        scope.Ledger!.HasChangedCondition |= cut != new Cut(unrounded, IsStrict: true);
        return cut;
    }

    /// <summary>The same way back as columns, once for a query or for each item.</summary>
    private Quantity ShiftedAtRunTime(Scope scope, Form bound, int sign)
    {
        ITypeSymbol type = Stages is [] ? Rounding! : Stages[Stages.Length - 1].Step.Type!;
        Snippet given = scope.CodeOf(bound, type);
        Snippet last = scope.CodeOf(sign < 0 ? bound.Negated : bound, type);
        Quantity head;
        if (Stages is [])
        {
            head = scope.Column(new Opaque(Call("Head", given), type), source: given) * sign;
        }
        else
        {
            // Nothing else would refuse a NaN.
            scope.Compared(bound);
            type = Stages[0].Step.OperandType.IsReal() ? Stages[0].Step.OperandType! : scope.Session.Int128;
            last = Call("Last", [last, ", ", .. Lambda(scope, type)]);
            head = scope.Column(new Opaque(type.IsReal() ? Call("Head", last) : last, type));
        }

        return Rounding is null ? head : head + scope.Column(new Opaque(Call("Tail", last), type));

        Snippet Call(string method, params object[] arguments) =>
            Snippet.Compute(isPrimary: true, [$"{Bounds}{method}(", .. arguments, ")"])
            ?? throw KnownForms.Inexpressible(bound);
    }

    /// <summary>The parts of the code for d => the stages, done on d.</summary>
    private List<object> Lambda(Scope scope, ITypeSymbol type)
    {
        string argument = Snippet.Local(0, "d");
        List<object> body = [argument];
        foreach ((Form step, Form? factor) in Stages)
        {
            string name = step.Type!.FullName();
            body = factor is null
                ? [$"({name})(", .. body, ")"]
                : [.. body, $"{KnownForms.Symbol(step.Kind)}{name}.Abs(", scope.CodeOf(factor, step.Type!), ")"];
        }

        return [$"({type.FullName()} {argument}) => ", .. body];
    }

    /// <summary>A conversion, or a product or a quotient with the magnitude of a factor.</summary>
    internal sealed record Stage(Form Step, Form? Factor);
}
