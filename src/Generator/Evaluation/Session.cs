using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// The source of one function and of all that it calls, which is bound once however often it is read.
/// </summary>
internal sealed class Session(AnnotatedMethod function, SemanticModel semantics, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [semantics.SyntaxTree] = semantics };
    private readonly Dictionary<Compilation, SemanticModel> _homes = new() { [semantics.Compilation] = semantics };
    private readonly Dictionary<SyntaxNode, IOperation?> _bodies = [];

    public AnnotatedMethod Function => function;

    public Compilation Compilation => semantics.Compilation;

    public CancellationToken Cancellation => cancellation;

    public ITypeSymbol Bool => Compilation.GetSpecialType(SpecialType.System_Boolean);

    public ITypeSymbol Int128 => Compilation.GetTypeByMetadataName("System.Int128")
        ?? throw new LimitException($"it needs Int128, which this project lacks");

    /// <summary>That of the reading which gave the terms.</summary>
    public Ledger? Ledger { get; set; }

    /// <summary>The first remark on the function that is neither an error nor a warning.</summary>
    public Diagnostic? Notice { get; private set; }

    /// <summary>How many operations are being read, one inside the other.</summary>
    public int Depth { get; set; }

    /// <summary>
    /// The methods that are being read, by their declarations: one method has a symbol in each compilation.
    /// </summary>
    public HashSet<SyntaxNode> Callers { get; } = [];

    /// <summary>The strings of each method's attributes.</summary>
    public Dictionary<SyntaxNode, AttributeStrings> Strings { get; } = [];

    /// <summary>All the code that has been read.</summary>
    public IEnumerable<IOperation> Operations => _bodies.Values
        .OfType<IOperation>()
        .Concat(Strings.Values.SelectMany(strings => strings.Operations))
        .SelectMany(body => body.DescendantsAndSelf());

    /// <summary>
    /// Checked before the compiler binds the code, and without recursion. A long chain such as a + b + c is not nested.
    /// </summary>
    public static Refusal? NestingFault(SyntaxNode root)
    {
        Stack<(SyntaxNode Node, int Depth)> rest = new([(root, 0)]);
        while (rest.Count > 0)
        {
            (SyntaxNode node, int outer) = rest.Pop();
            int depth = IsLevel(node) ? outer + 1 : outer;
            if (depth > Limits.Nesting)
                return new Refusal(Rules.PastLimit, node.GetFirstToken().GetLocation(), Limits.TooDeep().Message);

            foreach (SyntaxNode child in node.ChildNodes())
                rest.Push((child, depth));
        }

        return null;
    }

    public void Note(DiagnosticDescriptor rule, IOperation place, params object[] arguments) =>
        Notice ??= Diagnostic.Create(rule, Reasons.PlaceOf(place.Syntax).GetLocation(), arguments);

    /// <summary>Null for a file of another project.</summary>
    public SemanticModel? ModelOf(SyntaxTree tree)
    {
        if (!_models.TryGetValue(tree, out SemanticModel? model) && Compilation.ContainsSyntaxTree(tree))
        {
            model = Compilation.GetSemanticModel(tree);
            _models[tree] = model;
        }

        return model;
    }

    /// <summary>The operations of a body. Null for a file of another project.</summary>
    public IOperation? Bind(SyntaxNode body)
    {
        if (!_bodies.TryGetValue(body, out IOperation? operation) && ModelOf(body.SyntaxTree) is { } model)
        {
            if (NestingFault(body) is { } fault)
                throw fault;

            Carets.Check(body, model, cancellation);
            operation = model.GetOperation(body, cancellation);
            _bodies[body] = operation;
        }

        return operation;
    }

    /// <summary>Whether code that is generated beside the function can name a symbol of a compilation.</summary>
    public bool CanName(ISymbol symbol, Compilation compilation)
    {
        if (!_homes.TryGetValue(compilation, out SemanticModel? home))
        {
            home = compilation.GetSemanticModel(semantics.SyntaxTree);
            _homes[compilation] = home;
        }

        ITypeSymbol? type = symbol as ITypeSymbol ?? symbol.ContainingType;
        return home.IsAccessible(function.Syntax.SpanStart, symbol) && (type is null || type.Parts().All(HasName));
    }

    private static bool IsLevel(SyntaxNode node)
    {
        bool continuesChain = node is BinaryExpressionSyntax
            && (node.Parent is ParenthesizedExpressionSyntax || (node.Parent as BinaryExpressionSyntax)?.Left == node);
        return node is ExpressionSyntax or StatementSyntax or PatternSyntax && node.ChildNodes().Any()
            && !continuesChain;
    }

    private bool HasName(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol { DeclaringType: { } owner } => function.Symbol.ContainingType.Parts().Any(owner.IsSameAs),
        ITypeParameterSymbol or IErrorTypeSymbol or INamedTypeSymbol { IsFileLocal: true } => false,
        _ => true,
    };
}
