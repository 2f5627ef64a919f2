using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RangeF.Generator.Reading;

/// <summary>A method with RangeF's attributes. The analyzer sees generated code and the generator does not, so this hides it from both.</summary>
internal sealed class AnnotatedMethod
{
    public const string Piecewise = "PiecewiseAttribute", Halfplane = "HalfplaneAttribute";

    private readonly AttributeData[] _markers;

    private AnnotatedMethod(IMethodSymbol symbol, AttributeData[] markers, MethodDeclarationSyntax syntax) =>
        (Symbol, _markers, Syntax) = (symbol, markers, syntax);

    /// <summary>Of a partial method, the definition.</summary>
    public IMethodSymbol Symbol { get; }

    /// <summary>The declaration that has the first attribute.</summary>
    public MethodDeclarationSyntax Syntax { get; }

    public Location Location => Syntax.Identifier.GetLocation();

    public string? FirstMarker => _markers[0].AttributeClass?.Name;

    public IEnumerable<AttributeData> Halfplanes => _markers.Where(marker => marker.AttributeClass?.Name == Halfplane);

    public string PropertyName =>
        _markers.SelectMany(marker => marker.NamedArguments).FirstOrDefault(argument => argument.Key == "Name").Value.Value is string name
            ? name.StartsWith("@", StringComparison.Ordinal) ? name.Substring(1) : name
            : Symbol.Name + "Pairs";

    public bool NeedsBody => Symbol.IsPartialDefinition && BodyOf(Symbol) is null;

    public static AnnotatedMethod? Of(IMethodSymbol symbol)
    {
        symbol = symbol.PartialDefinitionPart ?? symbol;
        AttributeData[] markers = [.. symbol.GetAttributes().Where(attribute => IsMarker(attribute.AttributeClass))];
        return markers.FirstOrDefault()?.ApplicationSyntaxReference?.GetSyntax().Parent?.Parent is MethodDeclarationSyntax syntax
            ? new AnnotatedMethod(symbol, markers, syntax)
            : null;
    }

    /// <summary>Null for the other half of a partial method, so that each function is read once.</summary>
    public static AnnotatedMethod? At(MethodDeclarationSyntax syntax, IMethodSymbol symbol) =>
        Of(symbol) is { } method && method.Syntax == syntax ? method : null;

    public static bool IsMarker(ITypeSymbol? type) =>
        type is { Name: Piecewise or Halfplane, ContainingNamespace: { Name: "RangeF", ContainingNamespace.IsGlobalNamespace: true } };

    public static bool IsGenerated(SyntaxReference declaration) =>
        declaration.SyntaxTree.FilePath.EndsWith(Hosts.FileSuffix, StringComparison.Ordinal);

    /// <summary>The block or the arrow clause that the user wrote for any method.</summary>
    public static CSharpSyntaxNode? BodyOf(IMethodSymbol method) =>
        (method.PartialImplementationPart ?? method)
            .DeclaringSyntaxReferences.FirstOrDefault(declaration => !IsGenerated(declaration))?.GetSyntax() switch
        {
            MethodDeclarationSyntax syntax => syntax.Body ?? (CSharpSyntaxNode?)syntax.ExpressionBody,
            LocalFunctionStatementSyntax syntax => syntax.Body ?? (CSharpSyntaxNode?)syntax.ExpressionBody,
            _ => null,
        };
}
