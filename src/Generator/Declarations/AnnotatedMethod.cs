using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Declarations;

/// <summary>
/// A method with RangeF's attributes. The analyzer sees generated code and the generator does not, so this hides it
/// from both.
/// </summary>
internal sealed class AnnotatedMethod(IMethodSymbol symbol, AttributeData[] markers, MethodDeclarationSyntax syntax)
{
    public const string Piecewise = "PiecewiseAttribute", Halfplane = "HalfplaneAttribute";

    /// <summary>Of a partial method, the definition.</summary>
    public IMethodSymbol Symbol => symbol;

    /// <summary>The declaration that has the first attribute.</summary>
    public MethodDeclarationSyntax Syntax => syntax;

    public Location Location => syntax.Identifier.GetLocation();

    public string? FirstMarker => markers[0].AttributeClass?.Name;

    public IEnumerable<AttributeData> Halfplanes => markers.Where(marker => marker.AttributeClass?.Name == Halfplane);

    public string PropertyName => GivenName switch
    {
        null => symbol.Name + "Pairs",
        var name => name.StartsWith("@", StringComparison.Ordinal) ? name.Substring(1) : name,
    };

    public bool HasTwoTypes => symbol.Parameters is [var x, var y, ..]
        && !SymbolEqualityComparer.Default.Equals(x.Type.Unnamed(), y.Type.Unnamed());

    public bool HasBody => BodyOf(symbol) is not null;

    public bool NeedsBody => symbol.IsPartialDefinition && !HasBody;

    private string? GivenName => markers
        .SelectMany(marker => marker.NamedArguments)
        .FirstOrDefault(argument => argument.Key == "Name").Value.Value as string;

    public static AnnotatedMethod? Of(IMethodSymbol symbol)
    {
        symbol = symbol.PartialDefinitionPart ?? symbol;
        AttributeData[] markers = [.. symbol.GetAttributes().Where(attribute => IsMarker(attribute.AttributeClass))];
        SyntaxNode? owner = markers.FirstOrDefault()?.ApplicationSyntaxReference?.GetSyntax().Parent?.Parent;
        return owner is MethodDeclarationSyntax syntax ? new AnnotatedMethod(symbol, markers, syntax) : null;
    }

    /// <summary>Null for the other half of a partial method, so that each function is read once.</summary>
    public static AnnotatedMethod? At(MethodDeclarationSyntax syntax, IMethodSymbol symbol) =>
        Of(symbol) is { } method && method.Syntax == syntax ? method : null;

    public static bool IsMarker(ITypeSymbol? type) => type is
    {
        Name: Piecewise or Halfplane,
        ContainingNamespace: { Name: "RangeF", ContainingNamespace.IsGlobalNamespace: true },
    };

    public static bool IsGenerated(SyntaxReference declaration) =>
        declaration.SyntaxTree.FilePath.EndsWith(Hosts.FileSuffix, StringComparison.Ordinal);

    /// <summary>The block or the arrow clause that the user wrote for any method.</summary>
    public static CSharpSyntaxNode? BodyOf(IMethodSymbol method) =>
        (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences
        .FirstOrDefault(declaration => !IsGenerated(declaration))?.GetSyntax() switch
        {
            MethodDeclarationSyntax syntax => syntax.Body ?? (CSharpSyntaxNode?)syntax.ExpressionBody,
            LocalFunctionStatementSyntax syntax => syntax.Body ?? (CSharpSyntaxNode?)syntax.ExpressionBody,
            _ => null,
        };
}
