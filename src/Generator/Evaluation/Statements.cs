using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Runs a body on all pairs at once. Branches join again after each statement, so n ifs cost n steps, not 2ⁿ.
/// </summary>
internal sealed class Statements
{
    private readonly List<(Quantity Condition, Value Value)> _returns = [];
    private readonly Stack<List<Flow>> _breaks = [];

    public static Value Read(Scope scope, IOperation body)
    {
        var statements = new Statements();
        Flow end = statements.Run(new Flow(scope, scope.Space.Constant(1)), body);
        return scope.Example(end.Reach) is { } example
            ? throw Reasons.At(body, $"The method returns no value {example}.").WithExample()
            : Patterns.OneOf(scope, statements._returns);
    }

    private Flow Run(Flow flow, IOperation statement) =>
        flow.Reach.IsZero ? flow : flow.Scope.Step(statement, () => Visit(flow, statement));

    private Flow Visit(Flow flow, IOperation statement)
    {
        switch (statement)
        {
            case IBlockOperation when flow.Scope.IsInOneSidedCall && IsUnchecked(statement.Syntax):
                throw Reasons.Wraps(statement);
            case IBlockOperation block:
                return block.Operations.Aggregate(flow, Run);
            case IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } value }:
                _returns.Add((flow.Reach, flow.Here.ReadWithCode(value)));
                return flow.Ended;
            case IThrowOperation:
                flow.Here.Read(statement);
                return flow.Ended;
            case IConditionalOperation branch:
                return If(flow, branch);
            case ISwitchOperation choice:
                return Switch(flow, choice);
            case IBranchOperation { BranchKind: BranchKind.Break } when _breaks.Count > 0:
                _breaks.Peek().Add(flow);
                return flow.Ended;
            case IVariableDeclarationGroupOperation group:
                return group.Declarations
                    .SelectMany(declaration => declaration.Declarators)
                    .Aggregate(flow, (next, local) => next.Declare(local));
            case IExpressionStatementOperation expression:
                return flow.Evaluate(expression.Operation);
            case ILocalFunctionOperation or IEmptyOperation:
                return flow;
            default:
                throw Reasons.Unsupported(statement);
        }

        static bool IsUnchecked(SyntaxNode block) => block.IsUnchecked() || block.Parent.IsUnchecked();
    }

    private Flow If(Flow flow, IConditionalOperation branch)
    {
        Quantity condition = flow.Here.Condition(branch.Condition);
        Snippet? code = flow.Scope.MakesColumns ? new Copier(flow.Here, branch.Condition).Copy() : null;
        Quantity taken = flow.Reach * condition;
        Flow whenTrue = Run(flow with { Reach = taken }, branch.WhenTrue);
        Flow skipped = flow with { Reach = flow.Reach - taken };
        Flow whenFalse = branch.WhenFalse is null ? skipped : Run(skipped, branch.WhenFalse);
        return Flow.Join(whenTrue, whenFalse, condition, code);
    }

    private Flow Switch(Flow flow, ISwitchOperation choice)
    {
        Value subject = flow.Here.Deciding.Hold(choice.Value);
        Quantity rest = flow.Reach;
        List<(ISwitchCaseOperation Section, Quantity Reach)> sections = [];
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            Quantity before = rest;
            foreach (ICaseClauseOperation clause in section.Clauses)
                rest -= Taken(flow.Scope, rest, subject, clause, choice.Value.Type);

            sections.Add((section, before - rest));
        }

        _breaks.Push([]);
        foreach ((ISwitchCaseOperation section, Quantity reach) in sections)
        {
            bool isDefault = section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default);
            _ = section.Body.Aggregate(flow with { Reach = isDefault ? reach + rest : reach }, Run);
            rest = isDefault ? flow.Ended.Reach : rest;
        }

        return _breaks.Pop()
            .Aggregate(flow with { Reach = rest }, (others, next) => Flow.Join(next, others, next.Reach));
    }

    /// <summary>Which of the pairs in <paramref name="rest"/> a case label takes.</summary>
    private static Quantity Taken(
        Scope scope, Quantity rest, Value subject, ICaseClauseOperation clause, ITypeSymbol? type) => clause switch
        {
            IPatternCaseClauseOperation test =>
                Patterns.Guarded(scope, rest * Patterns.Match(scope.Where(rest), subject, test.Pattern), test.Guard),
            ISingleValueCaseClauseOperation test when type.Unlifted().IsOrdered() && Constants.IsFinite(test.Value) =>
                rest * Patterns.Equal(scope.Deciding.Where(rest), subject, test.Value, test),
            ISingleValueCaseClauseOperation test => rest * Patterns.AsColumn(scope.Where(rest), subject, test),
            _ => scope.Space.Constant(0),
        };
}
