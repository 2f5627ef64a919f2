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
                return Flow.Join(whenTrue, branch.WhenFalse is null ? whenFalse : Run(whenFalse, branch.WhenFalse), condition);
            case ISwitchOperation choice:
                return Switch(flow, choice);
            case IBranchOperation { BranchKind: BranchKind.Break }:
                _breaks.Add(flow);
                return flow.Ended;
            case IVariableDeclarationGroupOperation group:
                return group.Declarations.SelectMany(declaration => declaration.Declarators)
                    .Aggregate(flow, (next, local) => next.Declare(local));
            case IExpressionStatementOperation expression:
                return flow.Evaluate(expression.Operation);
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
                    IPatternCaseClauseOperation test =>
                        Patterns.Guarded(flow.Scope, rest * Patterns.Match(flow.Scope, subject, test.Pattern), test.Guard),
                    ISingleValueCaseClauseOperation test =>
                        rest * Expressions.Apply(BinaryOperatorKind.Equals, subject[0], flow.Read(test.Value), test),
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
        return breaks.Aggregate(flow with { Reach = rest }, (others, next) => Flow.Join(next, others, next.Reach));
    }
}
