using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;
using static RangeF.Generator.Symbols.Roles;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Copies the user's code into a snippet. Variables give way to the code of their values, and types and static members
/// get their full names, so that the copy needs no local and no using directive.
/// </summary>
internal sealed class Copier(Scope scope, IOperation origin)
{
    private readonly SemanticModel _model = origin.SemanticModel!;
    private readonly List<object> _parts = [];
    private readonly Dictionary<string, int> _locals = [];
    private Sides _side;

    /// <summary>A variable with no code of its own, that is one of two values. Each of those may have code.</summary>
    public ISymbol? Undecided { get; private set; }

    /// <summary>Why code for one item could not be copied, where the reader's own refusal would not say.</summary>
    public Refusal? Obstacle { get; private set; }

    /// <summary>An expression's code. Null if it mentions both items, or cannot run outside its method.</summary>
    public Snippet? Copy() => Copy(origin);

    /// <summary>The code of <paramref name="subject"/> is pattern.</summary>
    public Snippet? CopyTest(Snippet subject, SyntaxNode pattern)
    {
        _parts.Add(subject.Bracketed);
        _parts.Add(" is ");
        return Add(pattern) ? Snippet.Join(isPrimary: false, [.. _parts]) : null;
    }

    /// <summary>After a copy: the mark of a variable that the code declares.</summary>
    public string Local(string name)
    {
        if (!_locals.TryGetValue(name, out int number))
        {
            number = _locals.Count;
            _locals[name] = number;
        }

        return Snippet.Local(number, name);
    }

    /// <summary>Puts code in the checked or unchecked context that is written around a place.</summary>
    public static Snippet? InContextOf(SyntaxNode place, Snippet? code) =>
        code is not null && place.OverflowContext() is { } context
            ? code with { Text = $"{context.GetFirstToken().Text}({code.Text})", IsPrimary = true }
            : code;

    /// <summary>Keeps code in the project's own overflow context, as it goes into a place that has another.</summary>
    public static Snippet? Shielded(Scope scope, SyntaxNode place, Snippet? code)
    {
        bool isChecked = scope.Session.Compilation.Options.CheckOverflow;
        bool differs = place.OverflowContext() is { } context && context.IsUnchecked() == isChecked;
        return differs && code is not null && code.Text.Any(character => "+-*/(".Contains(character))
            ? code with { Text = $"{(isChecked ? "checked" : "unchecked")}({code.Text})", IsPrimary = true }
            : code?.Bracketed;
    }

    private Snippet? Copy(IOperation operation)
    {
        if (operation is IConversionOperation or IDelegateCreationOperation && operation.IsImplicit)
        {
            IOperation operand = operation.ChildOperations.First();
            return operand.Type.IsSameAs(operation.Type) ? Copy(operand) : Cast(Copy(operand), operation.Type);
        }

        if (operation.IsImplicit)
            return CopyImplicit(operation);

        if (operation.Syntax is not ExpressionSyntax syntax || !Add(syntax) || operation.Descendants().Any(IsBroken))
            return null;

        if (_parts is [Snippet only] && syntax is IdentifierNameSyntax)
            return only;

        Snippet? code = Snippet.Join(IsPrimary(syntax), [.. _parts]);
        if (code is not null && operation.IsPath() && _parts.OfType<Snippet>().All(part => part.IsPlain))
            code = code with { IsPlain = true };

        return InContextOf(syntax, TakesTypeOfTarget(syntax, operation.Type) ? Cast(code, operation.Type) : code);

        // Generated code is not unsafe, so it can hold no pointer.
        static bool IsBroken(IOperation part) =>
            part is IInvalidOperation or { Type.TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer };
    }

    private bool TakesTypeOfTarget(ExpressionSyntax code, ITypeSymbol? type) =>
        code is ImplicitObjectCreationExpressionSyntax or CollectionExpressionSyntax
        || code.IsKind(SyntaxKind.DefaultLiteralExpression)
        || (code is ConditionalExpressionSyntax or SwitchExpressionSyntax or TupleExpressionSyntax
            && !_model.GetTypeInfo(code, scope.Session.Cancellation).Type.IsSameAs(type));

    private Snippet? Cast(Snippet? code, ITypeSymbol? type) => type is null or { IsAnonymousType: true } ? code
        : scope.Session.CanName(type, _model.Compilation) ? code?.Cast(type.FullName())
        : null;

    /// <summary>What the compiler supplies for an argument that is left out.</summary>
    private Snippet? CopyImplicit(IOperation operation) => operation switch
    {
        { ConstantValue: { HasValue: true, Value: var value } } =>
            Snippet.Shared(Constants.Literal(value, operation.Type)),
        IDefaultValueOperation { Type: { } type } when scope.Session.CanName(type, _model.Compilation) =>
            Snippet.Shared($"default({type.FullName()})"),
        _ => null,
    };

    /// <summary>Goes without recursion, as a + b + c + ... is as deep as it is long.</summary>
    private bool Add(SyntaxNode root)
    {
        Stack<SyntaxNodeOrToken> rest = new([root]);
        while (rest.Count > 0)
        {
            scope.Space.Spend(1);
            SyntaxNodeOrToken next = rest.Pop();
            bool? isAdded = next.AsNode() is { } node ? AddWhole(node, root) : AddToken(next.AsToken());
            if (isAdded == false || _side == Sides.Both)
                return false;

            if (isAdded is null)
            {
                foreach (SyntaxNodeOrToken child in next.ChildNodesAndTokens().Reverse())
                    rest.Push(child);
            }
            else if (next.Span.End < root.Span.End && IsFollowedBySpace(next))
            {
                _parts.Add(" ");
            }
        }

        return Undecided is null;

        static bool IsFollowedBySpace(SyntaxNodeOrToken code) =>
            code.HasTrailingTrivia || (code.AsNode()?.GetLastToken() ?? code.AsToken()).GetNextToken().HasLeadingTrivia;
    }

    /// <summary>Whether a node could be added, or null to add its children in its place.</summary>
    private bool? AddWhole(SyntaxNode node, SyntaxNode root)
    {
        switch (node)
        {
            case NameColonSyntax or NameEqualsSyntax or OmittedTypeArgumentSyntax:
                return AddText(node.ToString());
            case ThisExpressionSyntax or BaseExpressionSyntax or AwaitExpressionSyntax or LabeledStatementSyntax:
                return false;
            case QueryExpressionSyntax:
                _parts.Add(Snippet.Import("global::System.Linq.Enumerable"));
                return null;
            case InvocationExpressionSyntax call:
                return AddCall(call, root);
            case SimpleNameSyntax name:
                return AddName(name, root);
            default:
                return null;
        }
    }

    private bool AddToken(SyntaxToken token)
    {
        if (token.IsKind(SyntaxKind.IdentifierToken) && token.Text != "_"
            && token.Parent is not (SimpleNameSyntax or TupleElementSyntax))
        {
            return AddMark(Local(token.ValueText));
        }

        // In a hole of a string, the colon of global:: would start a format unless it is in brackets.
        InterpolationSyntax? hole = token.Parent as InterpolationSyntax ?? token.Parent?.Parent as InterpolationSyntax;
        bool opens = token == hole?.OpenBraceToken;
        bool closes = token == hole?.Expression.GetLastToken().GetNextToken();
        return !token.IsMissing
            && AddMark(closes ? Snippet.Hidden(")") : "")
            && AddText(token.Text)
            && AddMark(opens ? Snippet.Hidden("(") : "");
    }

    private bool? AddCall(InvocationExpressionSyntax call, SyntaxNode root)
    {
        IOperation? operation = _model.GetOperation(call, scope.Session.Cancellation);
        if (operation is INameOfOperation { ConstantValue.Value: string name })
            return AddText(Constants.Literal(name, null));

        if (operation is not IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } local)
            return null;

        // Generated code cannot call a local function, so it gets the code of the function's result.
        if (IsDeclaredIn(local.TargetMethod, root) || IsInLambda(call, root))
            return Refuse(call, $"'{local.TargetMethod.Name}' is a local function, which a column cannot call here.");

        int uses = scope.Columns!.Uses.Count;
        try
        {
            return AddCode(scope.Read(local).Code, call);
        }
        catch (Refusal refusal) when (refusal.AllowsColumn)
        {
            return false;
        }
        finally
        {
            scope.Columns.Withdraw(uses);
        }
    }

    private bool? AddName(SimpleNameSyntax name, SyntaxNode root)
    {
        ISymbol? symbol = _model.GetSymbolInfo(name, scope.Session.Cancellation).Symbol;
        if (name.IsVar || symbol is IDiscardSymbol || name.Identifier.IsKind(SyntaxKind.GlobalKeyword))
            return symbol is ILocalSymbol or IParameterSymbol ? AddVariable(symbol, name, root) : null;

        switch (symbol)
        {
            case null or IMethodSymbol { MethodKind: MethodKind.LocalFunction }:
                return false;
            case ILocalSymbol or IParameterSymbol or IRangeVariableSymbol:
                return AddVariable(symbol, name, root);
            case INamespaceSymbol:
                return StandsAlone(name) ? AddMark(symbol.FullName()) : null;
            case not null when IsTheFunction(symbol):
                return false;
            case not null when !scope.Session.CanName(symbol, _model.Compilation):
                return Refuse(name, $"'{symbol.Name}' is not accessible from the function's type.");
            case ITypeSymbol type when StandsAlone(name):
                return AddMark(Qualified(type));
            case { IsStatic: true, ContainingType: { } owner } when StandsAlone(name):
                _parts.Add(Snippet.Hidden(owner.FullName() + "."));
                return null;
            default:
                Import(symbol!);
                return null;
        }
    }

    private static string Qualified(ITypeSymbol type)
    {
        string full = type.FullName();
        string name = Contexts.Escape(type.Name);
        return full.EndsWith("." + name, StringComparison.Ordinal)
            ? Snippet.Hidden(full.Substring(0, full.Length - name.Length)) + name
            : full;
    }

    private void Import(ISymbol member)
    {
        // The members of an extension block belong to a type with no name, inside a static class.
        INamedTypeSymbol? home = member switch
        {
            IMethodSymbol { MethodKind: MethodKind.ReducedExtension } => member.ContainingType,
            { ContainingType: { CanBeReferencedByName: false, ContainingType: { IsStatic: true } outer } } => outer,
            _ => null,
        };
        if (home is not null)
            _parts.Add(Snippet.Import(home.FullName()));
    }

    private bool AddVariable(ISymbol variable, SimpleNameSyntax name, SyntaxNode root)
    {
        if (name.Parent is AnonymousObjectMemberDeclaratorSyntax { NameEquals: null })
            AddText($"{name} = ");

        if (IsDeclaredIn(variable, root))
            return AddMark(Local(variable.Name));

        if (variable is ILocalSymbol { IsConst: true } constant)
            return AddText(Constants.Literal(constant.ConstantValue, constant.Type));

        if ((name != root && IsWritten(name)) || scope.Find(variable) is not { } value)
            return false;

        if (IsInLambda(name, root) && IsEverAssigned(variable, name))
            return Refuse(name, $"A lambda captures '{variable.Name}', whose value changes.");

        if (value is Choice { Code: null })
        {
            Undecided ??= variable;
            return true;
        }

        // The compiler would evaluate a constant in the variable's place, and could reject what it finds.
        return value is Number { Code: { Side: Sides.Shared } code, Amount.Constant: not null }
            ? AddCode(Snippet.Join(true, Snippet.Hidden("("), code.Bracketed, Snippet.Hidden(", 0).Item1")), name)
            : AddCode(value.Code, name);
    }

    private bool IsTheFunction(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Any(declaration => declaration.GetSyntax() == scope.Session.Function.Syntax);

    private bool AddCode(Snippet? code, SyntaxNode place)
    {
        if (Shielded(scope, place, code) is not { } operand)
            return false;

        _side |= operand.Side;
        _parts.Add(operand);
        return true;
    }

    private bool AddText(string source) => !Snippet.HasMarks(source) && AddMark(source);

    private bool AddMark(string text)
    {
        _parts.Add(text);
        return true;
    }

    private bool Refuse(SyntaxNode place, string reason)
    {
        Obstacle = Refusal.Unreadable(
            Reasons.PlaceOf(place), $"{reason} Move this part to an accessible static method that takes one item.");
        return false;
    }
}
