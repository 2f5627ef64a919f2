using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;

namespace RangeF.Generator.Evaluation;

/// <summary>Words RF0002, and finds the token that it points at.</summary>
internal static class Reasons
{
    public static Refusal At(IOperation operation, string reason) =>
        Refusal.Unreadable(PlaceOf(operation.Syntax), reason);

    /// <summary>The part of a construct that makes it what it is: its operator, keyword or name.</summary>
    public static SyntaxNodeOrToken PlaceOf(SyntaxNode node) => node switch
    {
        BinaryExpressionSyntax binary => binary.OperatorToken,
        AssignmentExpressionSyntax assignment => assignment.OperatorToken,
        PrefixUnaryExpressionSyntax prefix => prefix.OperatorToken,
        PostfixUnaryExpressionSyntax postfix => postfix.OperatorToken,
        ConditionalExpressionSyntax conditional => conditional.QuestionToken,
        InvocationExpressionSyntax call => PlaceOf(call.Expression),
        MemberAccessExpressionSyntax access => access.Name,
        CastExpressionSyntax cast => cast.Type,
        SwitchExpressionSyntax choice => choice.SwitchKeyword,
        MethodDeclarationSyntax method => method.Identifier,
        BlockSyntax block => block.CloseBraceToken,
        StatementSyntax or ThrowExpressionSyntax => node.GetFirstToken(),
        _ => node,
    };

    public static Refusal NotANumber(IOperation constant) => Refusal.Unreadable(
        constant.Syntax, $"'{Quote(constant.Syntax)}' is not a finite number, so no exact sum can include it.");

    public static Refusal Throws(IOperation operation, string example) => At(
        operation,
        $"This throws {example}, and a function needs a value everywhere. "
        + "Return a value, or check the data before summing.").WithExample();

    public static Refusal Wraps(IOperation operation) => At(
        operation,
        "This is unchecked, so it must run as C#, which it cannot do here. Move it to a static method of one item.");

    public static Refusal Unsupported(IOperation operation) => At(operation, operation switch
    {
        ILoopOperation or IBranchOperation =>
            "A loop or a jump has no fixed formula, so it cannot be read. Write its steps out, "
            + "or if it needs only one item, move it to a static method that takes that item.",
        ISimpleAssignmentOperation =>
            "This assignment cannot be read. To compare, write ==. To assign, make it a statement of its own.",
        IAssignmentOperation or IIncrementOrDecrementOperation =>
            "This assignment cannot be read. Make it a statement of its own, of the form name = value.",
        IInvalidOperation or { Type.TypeKind: TypeKind.Error } =>
            $"'{Quote(operation.Syntax)}' does not compile, so it cannot be read.",
        IUnaryOperation { OperatorKind: UnaryOperatorKind.BitwiseNegation, OperatorMethod: null } =>
            "'~' works on bits, so it cannot take a value of both items. For ~t, write -t - 1.",
        _ => $"'{Quote(PlaceOf(operation.Syntax))}' cannot be read. Any C# can work on one item at a time, "
            + "but only +, -, *, comparisons and conditions can join the two.",
    });

    public static string Quote(SyntaxNodeOrToken code) => Texts.Abridge(code.ToString().Split('\r', '\n')[0]);
}
