using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>The state of reading one function, with all that it calls.</summary>
internal sealed class Session(Plane plane, SemanticModel semantics, CancellationToken cancellation)
{
    public static readonly string TooDeep = FormattableString.Invariant($"it is nested more than {Limits.Nesting} deep");

    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [semantics.SyntaxTree] = semantics };
    private readonly Dictionary<SyntaxNode, IOperation?> _bodies = [];
    private int _depth;

    public Plane Plane => plane;

    public Compilation Compilation => semantics.Compilation;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The methods that are being read, by their declarations: one method has a symbol in each compilation.</summary>
    public HashSet<SyntaxNode> Callers { get; } = [];

    /// <summary>The strings of each method's attributes, which are compiled once however often it is called.</summary>
    public Dictionary<SyntaxNode, AttributeStrings> Strings { get; } = [];

    /// <summary>All the code that has been read.</summary>
    public IEnumerable<IOperation> Operations => _bodies.Values.OfType<IOperation>().Concat(Strings.Values.SelectMany(strings => strings.Operations));

    /// <summary>Checked before the compiler binds the code, and without recursion. A long chain such as a + b + c is not nested.</summary>
    public static Refusal? NestingFault(SyntaxNode root)
    {
        for (Stack<(SyntaxNode Node, int Depth)> rest = new([(root, 0)]); rest.Count > 0;)
        {
            (SyntaxNode node, int depth) = rest.Pop();
            bool isLevel = node is ExpressionSyntax or StatementSyntax or PatternSyntax && node.ChildNodes().Any()
                && !(node is BinaryExpressionSyntax
                    && (node.Parent is ParenthesizedExpressionSyntax || (node.Parent as BinaryExpressionSyntax)?.Left == node));
            if (isLevel && ++depth > Limits.Nesting)
            {
                return new Refusal(Rules.PastLimit, node.GetFirstToken().GetLocation(), TooDeep);
            }

            foreach (SyntaxNode child in node.ChildNodes())
            {
                rest.Push((child, depth));
            }
        }

        return null;
    }

    /// <summary>Null for a file of another project.</summary>
    public SemanticModel? ModelOf(SyntaxTree tree) => _models.TryGetValue(tree, out SemanticModel? model) ? model
        : Compilation.ContainsSyntaxTree(tree) ? _models[tree] = Compilation.GetSemanticModel(tree)
        : null;

    /// <summary>The operations of a body, which is bound and checked once however often it is called.</summary>
    public IOperation? Bind(SyntaxNode body)
    {
        if (!_bodies.TryGetValue(body, out IOperation? operation) && ModelOf(body.SyntaxTree) is { } model)
        {
            if (NestingFault(body) is { } fault)
            {
                throw fault;
            }

            Carets.Check(body, model, canUsePow: false, cancellation);
            operation = _bodies[body] = model.GetOperation(body, cancellation);
        }

        return operation;
    }

    /// <summary>Reads one operation. This bounds the stack through calls too, and gives a limit the place where it was passed.</summary>
    public T Step<T>(IOperation operation, Func<T> read)
    {
        // Operations are up to twice as deep as their syntax, by implicit conversions and blocks.
        const int MostDepth = 2 * Limits.Nesting + 2;

        // A visit costs about as much as this many steps of the algebra.
        const int Cost = 16;
        try
        {
            plane.Spend(Cost);
            return ++_depth > MostDepth ? throw new LimitException($"{TooDeep}") : read();
        }
        catch (LimitException limit)
        {
            throw new Refusal(Rules.PastLimit, Reasons.PlaceOf(operation.Syntax).GetLocation() ?? Location.None, limit.Message);
        }
        finally
        {
            _depth--;
        }
    }
}
