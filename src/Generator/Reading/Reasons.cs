using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Diagnostics;
using RangeF.Generator.Emitting;

namespace RangeF.Generator.Reading;

/// <summary>Words RF0002, and finds the token that it points at.</summary>
internal static class Reasons
{
    public static Refusal At(IOperation operation, string reason) => Refusal.Unreadable(PlaceOf(operation.Syntax), reason);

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

    public static Refusal NotANumber(IOperation constant) =>
        Refusal.Unreadable(constant.Syntax, $"'{Quote(constant.Syntax)}' is not a finite number, so no exact sum can include it.");

    public static Refusal Throws(IOperation operation, string example) =>
        At(operation, $"This throws at {example}, and a function needs a value everywhere. Return a value, or check the data before summing.");

    public static Refusal Unsupported(IOperation operation) => At(operation, operation switch
    {
        ILoopOperation or IBranchOperation =>
            "A loop or a jump has no fixed formula, so it cannot be read. Write its steps out, or use Math.Pow for a power.",
        IFieldReferenceOperation { Field.Name: var name } =>
            $"The field '{name}' is not constant, so its value is unknown at compile time. Make it const.",
        IPropertyReferenceOperation { Property.Name: var name } =>
            $"The property '{name}' is not constant, so its value is unknown at compile time. Use a const.",
        ISimpleAssignmentOperation => "This assignment cannot be read. To compare, write ==. To assign, make it a statement of its own.",
        IAssignmentOperation or IIncrementOrDecrementOperation =>
            "This assignment cannot be read. Make it a statement of its own, of the form name = value.",
        IInvalidOperation or { Type.TypeKind: TypeKind.Error } => $"'{Quote(operation.Syntax)}' does not compile, so it cannot be read.",
        IBinaryOperation { OperatorMethod: null } or IUnaryOperation { OperatorMethod: null } =>
            $"'{PlaceOf(operation.Syntax)}' works on bits, so it is not piecewise polynomial. Use +, - and *.",
        _ => $"'{Quote(PlaceOf(operation.Syntax))}' cannot be read. "
            + "A function is made of arithmetic, comparisons, if, switch, locals and calls to static methods.",
    });

    private static string Quote(SyntaxNodeOrToken code) => Notation.Abridge(code.ToString().Split('\r', '\n')[0]);
}
