using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Refuses a variable that one use changes and another reads, such as an enumerator. Each column gets a copy of the
/// code that made the variable, so it would not see the change.
/// </summary>
internal static class ChangingState
{
    // How the framework names the methods that change their object. Their source cannot be seen.
    private static readonly string[] Verbs =
    [
        "Add", "Advance", "Append", "Dequeue", "Enqueue", "GetItems", "GetOrAdd", "Insert", "Move", "Next", "Pop",
        "Push", "Read", "Receive", "Remove", "Seek", "SetValue", "Skip", "Take", "Write",
    ];

    public static void Check(Scope scope, IOperation body)
    {
        IEnumerable<IGrouping<ISymbol, IOperation>> usesByVariable = body.Descendants()
            .Where(use =>
                VariableOf(use)?.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.LambdaMethod })
            .GroupBy(use => VariableOf(use)!, SymbolEqualityComparer.Default);
        foreach (IGrouping<ISymbol, IOperation> uses in usesByVariable.Where(uses => uses.Skip(1).Any()))
        {
            IInvocationOperation? change = uses.Select(CallOn).FirstOrDefault(call =>
                call is not null && Changes(scope.Session, call.TargetMethod, []));
            if (change is not null && IsMadeAnew(scope, uses.Key, body))
            {
                throw Reasons.At(
                    change,
                    $"'{change.TargetMethod.Name}' changes '{uses.Key.Name}', and its other uses would not see that. "
                    + "Move the code that uses it to a static method that takes one item, and returns what you need.");
            }
        }
    }

    private static ISymbol? VariableOf(IOperation use) =>
        (use as ILocalReferenceOperation)?.Local as ISymbol ?? (use as IParameterReferenceOperation)?.Parameter;

    /// <summary>The call that gets a variable or a part of it as its object, or by reference as an argument.</summary>
    private static IInvocationOperation? CallOn(IOperation use) => use.Parent switch
    {
        IInvocationOperation call => IsImmutable(use.Type) ? null : call,
        IArgumentOperation { Parent: IInvocationOperation call } =>
            use.Type is { IsReferenceType: true } && !IsImmutable(use.Type)
            && !call.TargetMethod.DeclaringSyntaxReferences.IsEmpty ? call : null,
        IMemberReferenceOperation or IConversionOperation => CallOn(use.Parent),
        _ => null,
    };

    private static bool IsImmutable(ITypeSymbol? type) =>
        type is null or { IsReadOnly: true } or { SpecialType: SpecialType.System_String }
        || type.IsOrdered() || type.ContainingNamespace?.Name == "Immutable";

    /// <summary>False if every copy of the variable's code gives the same object.</summary>
    private static bool IsMadeAnew(Scope scope, ISymbol variable, IOperation body) => variable switch
    {
        IParameterSymbol parameter => !parameter.Type.IsReferenceType || scope.Find(parameter)?.Code?.IsPlain != true,
        _ => !((ILocalSymbol)variable).Type.IsReferenceType || !body.Descendants()
            .OfType<IVariableDeclaratorOperation>()
            .Any(declarator => SymbolEqualityComparer.Default.Equals(declarator.Symbol, variable)
                && declarator.GetVariableInitializer()?.Value.IsPath() == true),
    };

    /// <summary>Whether a method, or one that it calls, assigns to more than its own variables.</summary>
    private static bool Changes(Session session, IMethodSymbol method, HashSet<SyntaxNode> seen)
    {
        if (AnnotatedMethod.BodyOf(method.OriginalDefinition) is not { } syntax
            || session.ModelOf(syntax.SyntaxTree) is not { } model)
        {
            bool StartsWith(string verb) => method.Name.StartsWith(verb, StringComparison.Ordinal);
            return !method.IsStatic && !method.IsReadOnly && !IsImmutable(method.ContainingType)
                && Verbs.Any(verb => StartsWith(verb) || StartsWith("Try" + verb));
        }

        return seen.Count < Limits.Nesting && seen.Add(syntax)
            && model.GetOperation(syntax, session.Cancellation).Descendants().Any(step => step switch
            {
                IAssignmentOperation { Parent: not IObjectOrCollectionInitializerOperation } assignment =>
                    IsShared(assignment.Target),
                IIncrementOrDecrementOperation change => IsShared(change.Target),
                IInvocationOperation call =>
                    (call.Instance is null || IsShared(call.Instance)) && Changes(session, call.TargetMethod, seen),
                _ => false,
            });

        // What a method reaches through its own locals is taken to be its own.
        static bool IsShared(IOperation target) => target switch
        {
            IMemberReferenceOperation { Instance: { } owner } => IsShared(owner),
            IArrayElementReferenceOperation element => IsShared(element.ArrayReference),
            ITupleOperation tuple => tuple.Elements.Any(IsShared),
            IParameterReferenceOperation { Parent: var use } parameter =>
                parameter.Type is { IsReferenceType: true } && use is not IAssignmentOperation,
            _ => target is IInstanceReferenceOperation,
        };
    }
}
