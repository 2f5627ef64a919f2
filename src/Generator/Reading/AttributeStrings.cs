using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>
/// Compiles the strings of a method's attributes, each as the body of a scratch method beside it. So they mean what they would in its body,
/// with the same parameters, constants, helpers and using directives.
/// </summary>
internal sealed class AttributeStrings
{
    private readonly Dictionary<(SyntaxNode?, int), (AttributeString Source, MethodDeclarationSyntax Method)> _strings = [];
    private readonly Dictionary<SyntaxNode, IOperation> _bound = [];
    private readonly SemanticModel _scratch;
    private readonly Session _session;

    public AttributeStrings(AnnotatedMethod method, Session session)
    {
        _session = session;
        var options = (CSharpParseOptions)method.Syntax.SyntaxTree.Options;
        AttributeString[] strings = [.. method.Halfplanes.SelectMany(attribute => AttributeString.All(attribute, options, session.Plane))];
        string parameters = string.Join(", ", method.Symbol.Parameters.Select(parameter =>
            $"{parameter.Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)} @{parameter.Name}"));
        IEnumerable<string> methods = strings.Select((text, i) => $"static object __RangeF{i}({parameters}) => ({text.Value}\n);\n");
        SyntaxTree tree = CSharpSyntaxTree.ParseText(Surround(string.Concat(methods), method), options, cancellationToken: session.Cancellation);
        _scratch = session.Compilation.AddSyntaxTrees(tree).GetSemanticModel(tree);
        MethodDeclarationSyntax[] parsed = [.. tree.GetRoot(session.Cancellation).DescendantNodes().OfType<MethodDeclarationSyntax>()];
        if (parsed.Length != strings.Length || parsed.Any(scratch => scratch.ExpressionBody?.Expression is not ParenthesizedExpressionSyntax))
        {
            throw new Refusal(Rules.Unreadable, method.Location, "The attributes cannot be read, because the code around them has syntax errors.");
        }

        for (int i = 0; i < strings.Length; i++)
        {
            _strings[strings[i].Key] = (strings[i], parsed[i]);
        }
    }

    public IEnumerable<IOperation> Operations => _bound.Values;

    public static Location LocationOf(AttributeData attribute) => attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? Location.None;

    /// <summary>Reads one argument of an attribute. <paramref name="fault"/> says what is wrong with the result, if anything.</summary>
    public Piecewise Read(AttributeData attribute, int index, Piecewise[] arguments, Scope scope, Func<IOperation, Piecewise, string?> fault)
    {
        (AttributeString source, MethodDeclarationSyntax method) = _strings[(attribute.ApplicationSyntaxReference?.GetSyntax(), index)];
        var wrapped = (ParenthesizedExpressionSyntax)method.ExpressionBody!.Expression;
        try
        {
            IOperation operation = _bound.TryGetValue(method, out IOperation? known) ? known : _bound[method] = Bind(wrapped);
            Piecewise value = scope.Calling(_scratch.GetDeclaredSymbol(method, _session.Cancellation)!, arguments).Read(operation);
            return fault(operation, value) is { } reason ? throw Refusal.Unreadable(wrapped.Expression, reason) : value;
        }
        catch (Refusal refusal) when (refusal.Location.SourceTree == _scratch.SyntaxTree)
        {
            throw source.Relocate(refusal, wrapped.OpenParenToken.Span.End);
        }
    }

    /// <summary>The types, namespaces and using directives around the method, around other members.</summary>
    private string Surround(string members, AnnotatedMethod method)
    {
        var text = new StringBuilder();
        SyntaxNode[] ancestors = [.. method.Syntax.Ancestors().Reverse()];
        foreach (SyntaxNode ancestor in ancestors)
        {
            text.Append(ancestor switch
            {
                TypeDeclarationSyntax type => Hosts.Header(type) + " {\n",
                BaseNamespaceDeclarationSyntax space => $"namespace {space.Name} {{\n",
                _ => "",
            });
            foreach (SyntaxNode directive in ancestor.ChildNodes()
                .Where(node => node is ExternAliasDirectiveSyntax or UsingDirectiveSyntax { GlobalKeyword.RawKind: 0 } && !node.ContainsDiagnostics))
            {
                text.Append(directive.ToString()).Append('\n');
            }

            // Editors remove a using directive that only a string needs.
            if (ancestor is CompilationUnitSyntax
                && _session.ModelOf(ancestor.SyntaxTree)?.LookupNamespacesAndTypes(method.Syntax.SpanStart, name: "Math") is [])
            {
                text.Append("using Math = global::System.Math;\n");
            }
        }

        return text.Append(members).Append('}', ancestors.Length - 1).ToString();
    }

    private IOperation Bind(ExpressionSyntax expression)
    {
        Carets.Check(expression, _scratch, canUsePow: _session.Plane.Domain != Domain.Decimal, _session.Cancellation);
        if (_scratch.GetMethodBodyDiagnostics(expression.Span, _session.Cancellation).FirstOrDefault(IsError) is { } error)
        {
            throw new Refusal(
                Rules.Unreadable, error.Location, $"This is not valid C# here: {error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.')}.");
        }

        // The body converts its value to object.
        return _scratch.GetOperation(expression.Parent!, _session.Cancellation)
            is IBlockOperation { Operations: [IReturnOperation { ReturnedValue: { } value }] }
            ? value is IConversionOperation { IsImplicit: true, Operand.Type: not null } boxing ? boxing.Operand : value
            : throw Refusal.Unreadable(expression, "This string has no value.");

        static bool IsError(Diagnostic diagnostic) => diagnostic.DefaultSeverity == DiagnosticSeverity.Error;
    }
}
