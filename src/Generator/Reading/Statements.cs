using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Reading;

/// <summary>Runs a body on all points at once. Branches join again after each statement, so n ifs cost n steps, not 2ⁿ.</summary>
internal sealed class Statements
{
    private readonly PiecewiseBuilder _result;
    private List<Flow> _breaks = [];

    private Statements(Plane plane) => _result = new PiecewiseBuilder(plane);

    public static Piecewise Read(Scope scope, IOperation body)
    {
        var statements = new Statements(scope.Plane);
        Flow end = statements.Run(new Flow(scope, scope.Plane.One), body);
        return scope.Example(end.Reach) is { } example
            ? throw Reasons.At(body, $"The method returns no value at {example}.")
            : statements._result.Build();
    }

    private static Flow Join(Flow first, Flow second, Piecewise isFirst)
    {
        if (first.Reach.IsZero || second.Reach.IsZero)
        {
            return first.Reach.IsZero ? second : first;
        }

        // A variable that only one branch has is never read again, by C#'s rule of definite assignment.
        ImmutableDictionary<ISymbol, Piecewise> variables = first.Scope.Variables;
        first.Scope.Plane.Spend(second.Scope.Variables.Count);
        foreach (KeyValuePair<ISymbol, Piecewise> other in second.Scope.Variables)
        {
            if (variables.TryGetValue(other.Key, out Piecewise? value) && value != other.Value)
            {
                variables = variables.SetItem(other.Key, isFirst.Choose(value, other.Value));
            }
        }

        return new Flow(first.Scope with { Variables = variables }, first.Reach + second.Reach);
    }

    private static Flow Assign(Flow flow, IOperation target, Piecewise value) => target switch
    {
        ILocalReferenceOperation local => flow.With(local.Local, value),
        IParameterReferenceOperation parameter => flow.With(parameter.Parameter, value),
        IDiscardOperation => flow,
        _ => throw Reasons.At(target, "A function can assign only to its own locals and parameters."),
    };

    private static Flow Evaluate(Flow flow, IOperation effect) => effect switch
    {
        ISimpleAssignmentOperation { IsRef: false } assignment => Assign(flow, assignment.Target, flow.Read(assignment.Value)),
        ICompoundAssignmentOperation change when Expressions.IsBuiltIn(change.OperatorMethod) && change.OutConversion.IsIdentity =>
            Assign(flow, change.Target, Expressions.Apply(change.OperatorKind, flow.Read(change.Target), flow.Read(change.Value), change)),
        IIncrementOrDecrementOperation step when Expressions.IsBuiltIn(step.OperatorMethod) =>
            Assign(flow, step.Target, flow.Read(step.Target) + flow.Scope.Plane.Of(step.Kind == OperationKind.Increment ? 1 : -1)),
        IDeconstructionAssignmentOperation pair
            when (pair.Target is IDeclarationExpressionOperation declaration ? declaration.Expression : pair.Target) is ITupleOperation targets
            && Patterns.Subject(flow.Here, pair.Value) is var values && values.Length == targets.Elements.Length =>
            targets.Elements.Zip(values, (target, value) => (Target: (target as IDeclarationExpressionOperation)?.Expression ?? target, Value: value))
                .Aggregate(flow, (next, part) => Assign(next, part.Target, part.Value)),
        IInvocationOperation => throw Reasons.At(effect, "A call whose result is unused can only have side effects, and a function has none. Remove it."),
        _ => throw Reasons.Unsupported(effect),
    };

    private static Flow Declare(Flow flow, IVariableDeclaratorOperation declarator) =>
        declarator.Symbol.IsRef ? throw Reasons.At(declarator, "A ref local cannot be read. Copy the value instead.")
        : declarator.Symbol.IsConst || declarator.GetVariableInitializer() is not { } initializer ? flow
        : flow.With(declarator.Symbol, flow.Read(initializer.Value));

    private Flow Run(Flow flow, IOperation statement) => flow.Reach.IsZero ? flow : flow.Scope.Session.Step(statement, () =>
    {
        switch (statement)
        {
            case IBlockOperation block:
                return block.Operations.Aggregate(flow, Run);
            case IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } value }:
                _result.Add(flow.Reach * flow.Read(value));
                return flow.Ended;
            case IThrowOperation:
                flow.Read(statement);
                return flow.Ended;
            case IConditionalOperation branch:
                Piecewise condition = flow.Read(branch.Condition), taken = flow.Reach * condition;
                Flow whenTrue = Run(flow with { Reach = taken }, branch.WhenTrue), whenFalse = flow with { Reach = flow.Reach - taken };
                return Join(whenTrue, branch.WhenFalse is null ? whenFalse : Run(whenFalse, branch.WhenFalse), condition);
            case ISwitchOperation choice:
                return Switch(flow, choice);
            case IBranchOperation { BranchKind: BranchKind.Break }:
                _breaks.Add(flow);
                return flow.Ended;
            case IVariableDeclarationGroupOperation group:
                return group.Declarations.SelectMany(declaration => declaration.Declarators).Aggregate(flow, Declare);
            case IExpressionStatementOperation expression:
                return Evaluate(flow, expression.Operation);
            case ILocalFunctionOperation or IEmptyOperation:
                return flow;
            default:
                throw Reasons.Unsupported(statement);
        }
    });

    private Flow Switch(Flow flow, ISwitchOperation choice)
    {
        (List<Flow> outer, _breaks) = (_breaks, []);
        (Piecewise[] subject, Piecewise rest) = (Patterns.Subject(flow.Here, choice.Value), flow.Reach);
        List<(ISwitchCaseOperation Section, Piecewise Reach)> sections = [];
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            Piecewise before = rest;
            foreach (ICaseClauseOperation clause in section.Clauses)
            {
                rest -= clause switch
                {
                    IPatternCaseClauseOperation test => Patterns.Guarded(flow.Scope, rest * Patterns.Match(flow.Scope, subject, test.Pattern), test.Guard),
                    ISingleValueCaseClauseOperation test => rest * Expressions.Apply(BinaryOperatorKind.Equals, subject[0], flow.Read(test.Value), test),
                    _ => flow.Scope.Plane.Zero,
                };
            }

            sections.Add((section, before - rest));
        }

        foreach ((ISwitchCaseOperation section, Piecewise reach) in sections)
        {
            bool isDefault = section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default);
            _ = section.Body.Aggregate(flow with { Reach = isDefault ? reach + rest : reach }, Run);
            rest = isDefault ? flow.Scope.Plane.Zero : rest;
        }

        (List<Flow> breaks, _breaks) = (_breaks, outer);
        return breaks.Aggregate(flow with { Reach = rest }, (others, next) => Join(next, others, next.Reach));
    }

    /// <summary>The points that get to a statement, and the variables that they have there.</summary>
    private sealed record Flow(Scope Scope, Piecewise Reach)
    {
        public Scope Here => Scope.Where(Reach);

        public Flow Ended => this with { Reach = Scope.Plane.Zero };

        public Piecewise Read(IOperation expression) => Here.Read(expression);

        public Flow With(ISymbol variable, Piecewise value) => Scope.Captures.ContainsKey(variable)
            ? throw new Diagnostics.Refusal(Diagnostics.Rules.Unreadable, variable.Locations[0], "A pattern's variable cannot be assigned again. Copy it to a local.")
            : this with { Scope = Scope.With(variable, value) };
    }
}
