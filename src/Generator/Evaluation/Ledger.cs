using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// What one reading of a function learns beside its value: which steps it takes exactly and which as C# rounds them,
/// and which numbers it only compares.
/// </summary>
internal sealed class Ledger
{
    private readonly HashSet<(Form, bool)> _seen = [];
    private readonly List<IOperation> _steps = [];
    private readonly HashSet<IOperation> _rounded = [];

    /// <summary>Whether conditions are to be decided as C# decides them, and not as mathematics.</summary>
    public bool FollowsRounding { get; init; }

    /// <summary>Whether following it has changed any condition.</summary>
    public bool HasChangedCondition { get; set; }

    /// <summary>Whether any condition is taken exactly although C# would round it.</summary>
    public bool HasExactCondition { get; set; }

    /// <summary>The first such condition in a body that the user wrote.</summary>
    public IOperation? Unfollowed { get; set; }

    /// <summary>The floating-point numbers that are compared as they are. None may be NaN.</summary>
    public List<Quantity> Compared { get; } = [];

    /// <summary>Those that go into arithmetic or into the result. They must be finite.</summary>
    public List<Quantity> Computed { get; } = [];

    /// <summary>The steps that the sums take exactly, whatever C# makes of them.</summary>
    public IEnumerable<IOperation> ExactSteps => _steps.Distinct().Where(step => !_rounded.Contains(step));

    /// <summary>Notes a number that is compared, with all its steps taken exactly.</summary>
    public void Compare(Form form) => Take(form, isComputedWith: false);

    /// <summary>Notes a number that is computed with, with all its steps taken exactly.</summary>
    public void Compute(Form form) => Take(form, isComputedWith: true);

    /// <summary>Notes a number whose rounding is followed.</summary>
    public void Round(Form form)
    {
        Stack<Form> rest = new([form]);
        HashSet<Form> seen = [];
        while (rest.Count > 0)
        {
            Form next = rest.Pop();
            if (next is { Rounds: true, Place: { } place })
                _rounded.Add(place);

            foreach (Form operand in next.Operands.Where(seen.Add))
                rest.Push(operand);
        }
    }

    /// <summary>Goes without recursion, as a + b + c + ... is as deep as it is long.</summary>
    private void Take(Form root, bool isComputedWith)
    {
        Stack<(Form Form, bool IsComputedWith)> rest = new([(root, isComputedWith)]);
        while (rest.Count > 0)
        {
            (Form form, bool isOperand) = rest.Pop();
            if (!_seen.Add((form, isOperand)))
                continue;

            if (form.Place is { } place)
                _steps.Add(place);

            if (form is { Kind: FormKind.Value, Amount.Degree: > 0 } && form.Type.IsFloating())
                (isOperand ? Computed : Compared).Add(form.Amount);

            foreach (Form operand in form.Operands)
                rest.Push((operand, isOperand || form.IsArithmetic));
        }
    }
}
