using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// Compiles the strings of a method's attributes, each as the body of a scratch method beside it. So they mean what
/// they would in its body, with the same parameters, constants, helpers and using directives.
/// </summary>
internal sealed class AttributeStrings
{
    /// <summary>How the names of the scratch methods start.</summary>
    public const string ScratchName = "__RangeF";

    private readonly Dictionary<(SyntaxNode?, int), Compiled> _strings = [];
    private readonly Dictionary<SyntaxNode, IOperation> _bound = [];
    private readonly SemanticModel _scratch;
    private readonly Session _session;

    public AttributeStrings(AnnotatedMethod method, Session session, Space space)
    {
        _session = session;
        var options = (CSharpParseOptions)method.Syntax.SyntaxTree.Options;
        AttributeString[] strings =
            [.. method.Halfplanes.SelectMany(attribute => AttributeString.All(attribute, options, space))];
        string parameters = string.Join(
            ", ", method.Symbol.Parameters.Select(parameter => $"{parameter.Type.FullName()} @{parameter.Name}"));
        IEnumerable<string> methods =
            strings.Select((text, i) => $"static object {ScratchName}{i}({parameters}) => ({text.Value}\n);\n");
        string source = Surround(string.Concat(methods), method);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source, options, cancellationToken: session.Cancellation);
        _scratch = session.Compilation.AddSyntaxTrees(tree).GetSemanticModel(tree);

        MethodDeclarationSyntax[] parsed =
            [.. tree.GetRoot(session.Cancellation).DescendantNodes().OfType<MethodDeclarationSyntax>()];
        if (parsed.Length != strings.Length
            || parsed.Any(scratch => scratch.ExpressionBody?.Expression is not ParenthesizedExpressionSyntax))
        {
            const string Reason = "The attributes cannot be read, because the code around them has syntax errors.";
            throw new Refusal(Rules.Unreadable, method.Location, Reason).Final();
        }

        for (int i = 0; i < strings.Length; i++)
            _strings[strings[i].Key] = new Compiled(strings[i], parsed[i]);
    }

    public IEnumerable<IOperation> Operations => _bound.Values;

    /// <summary>Reads one argument of an attribute, in a scope that has the method's parameters.</summary>
    public Quantity Read(
        AttributeData attribute, int index, Value[] arguments, Scope scope, Func<Scope, IOperation, Quantity> read)
    {
        Compiled compiled = _strings[(attribute.ApplicationSyntaxReference?.GetSyntax(), index)];
        try
        {
            if (!_bound.TryGetValue(compiled.Method, out IOperation? operation))
            {
                operation = Bind(compiled.Wrapped);
                _bound[compiled.Method] = operation;
            }

            IMethodSymbol method = _scratch.GetDeclaredSymbol(compiled.Method, _session.Cancellation)!;
            return read(scope.Calling(method, arguments), operation);
        }
        catch (Refusal refusal) when (refusal.Location.SourceTree == _scratch.SyntaxTree)
        {
            throw compiled.Source.Relocate(refusal, compiled.Origin);
        }
    }

    /// <summary>The user's own place for one in the scratch code. Null if it is not in these strings.</summary>
    public Location? Locate(Location place) => _strings.Values
        .Where(compiled => place.SourceTree == _scratch.SyntaxTree && compiled.Method.Span.Contains(place.SourceSpan))
        .Select(compiled => compiled.Source.Locate(place.SourceSpan, compiled.Origin))
        .FirstOrDefault();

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
            foreach (SyntaxNode directive in ancestor.ChildNodes().Where(IsLocalDirective))
                text.Append(directive.ToString()).Append('\n');

            // Editors remove a using directive that only a string needs.
            SemanticModel? home = ancestor is CompilationUnitSyntax ? _session.ModelOf(ancestor.SyntaxTree) : null;
            if (home?.LookupNamespacesAndTypes(method.Syntax.SpanStart, name: "Math") is [])
                text.Append("using Math = global::System.Math;\n");
        }

        return text.Append(members).Append('}', ancestors.Length - 1).ToString();

        static bool IsLocalDirective(SyntaxNode node) => !node.ContainsDiagnostics
            && node is ExternAliasDirectiveSyntax or UsingDirectiveSyntax { GlobalKeyword.RawKind: 0 };
    }

    private IOperation Bind(ExpressionSyntax expression)
    {
        Carets.Check(expression, _scratch, _session.Cancellation);
        Diagnostic? error = _scratch.GetMethodBodyDiagnostics(expression.Span, _session.Cancellation)
            .FirstOrDefault(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
        if (error is not null)
        {
            string message = error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.');
            string advice = message.Contains("'decimal'") && message.Contains("'double'")
                ? " Beside a decimal, write 0.1 as 0.1m."
                : "";
            throw new Refusal(
                Rules.Unreadable,
                error.Location,
                $"This is not valid C# here: {message}.{advice}").Final();
        }

        // The body converts its value to object.
        return _scratch.GetOperation(expression.Parent!, _session.Cancellation)
            is IBlockOperation { Operations: [IReturnOperation { ReturnedValue: { } value }] }
            ? value is IConversionOperation { IsImplicit: true, Operand.Type: not null } boxing ? boxing.Operand : value
            : throw Refusal.Unreadable(expression, "This string has no value.").Final();
    }

    private sealed record Compiled(AttributeString Source, MethodDeclarationSyntax Method)
    {
        public ParenthesizedExpressionSyntax Wrapped =>
            (ParenthesizedExpressionSyntax)Method.ExpressionBody!.Expression;

        /// <summary>Where the string starts in the scratch code.</summary>
        public int Origin => Wrapped.OpenParenToken.Span.End;
    }
}
