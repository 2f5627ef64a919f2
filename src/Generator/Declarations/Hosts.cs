using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Algebra;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Declarations;

/// <summary>Copies what generated code must repeat of the declarations around a method.</summary>
internal static class Hosts
{
    public const string FileSuffix = ".RangeF.g.cs";

    private static readonly string[] RuntimeTypes = ["Operand", "GeneratedFunction"];

    private static readonly SymbolDisplayFormat WithAnnotations = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <summary>Null if no other file can add to the method's type.</summary>
    public static Host? Of(AnnotatedMethod method, SemanticModel semantics)
    {
        TypeDeclarationSyntax[] types = [.. method.Syntax.Ancestors().OfType<TypeDeclarationSyntax>().Reverse()];
        if (types.Length == 0 || !types.All(IsPartial) || FileLocalType(method.Symbol) is not null)
            return null;

        bool IsHidden(string name) => method.Symbol.Parameters.Any(parameter => parameter.Name == name)
            || !semantics.LookupSymbols(method.Syntax.SpanStart, name: name).IsEmpty;

        INamespaceSymbol space = method.Symbol.ContainingNamespace;
        IAssemblySymbol assembly = method.Symbol.ContainingAssembly;
        return new Host(
            FileName(method.Symbol),
            space.IsGlobalNamespace ? null : space.ToDisplayString(),
            types.Select(Header).ToValueList(),
            method.NeedsBody ? Header(method.Symbol, method.Syntax) : null,
            LanguageOf(method.Syntax),
            assembly.Name,
            assembly.GetAttributes().Any(attribute => attribute.AttributeClass.IsSystem("CLSCompliantAttribute")),
            RuntimeTypes.Any(IsHidden));
    }

    public static bool IsPartial(TypeDeclarationSyntax type) => type.Modifiers.Any(SyntaxKind.PartialKeyword);

    public static INamedTypeSymbol? FileLocalType(ISymbol member) =>
        member.ContainingType is not { } type ? null : type.IsFileLocal ? type : FileLocalType(type);

    /// <summary>A type's full name, with the ? of a reference that may be null.</summary>
    public static string Annotated(ITypeSymbol type) => type.ToDisplayString(WithAnnotations);

    public static string Header(TypeDeclarationSyntax type)
    {
        string kind = type is RecordDeclarationSyntax record
            ? $"record {record.ClassOrStructKeyword.Text}".TrimEnd()
            : type.Keyword.Text;
        return $"partial {kind} {type.Identifier.Text}{TypeParameters(type.TypeParameterList)}";
    }

    private static int LanguageOf(SyntaxNode code) =>
        ((CSharpParseOptions)code.SyntaxTree.Options).LanguageVersion switch
        {
            < LanguageVersion.CSharp8 => 7,
            < LanguageVersion.CSharp11 => 8,
            _ => 11,
        };

    private static string Header(IMethodSymbol method, MethodDeclarationSyntax syntax)
    {
        IEnumerable<string> parameters = method.Parameters.Zip(syntax.ParameterList.Parameters, (symbol, parameter) =>
            $"{Words(parameter.Modifiers)}{Annotated(symbol.Type)} {Contexts.Escape(symbol.Name)}");
        string byReference = method.ReturnsByRefReadonly ? "ref readonly " : method.ReturnsByRef ? "ref " : "";
        return $"{Words(syntax.Modifiers)}{byReference}{Annotated(method.ReturnType)} "
            + $"{syntax.Identifier.Text}{TypeParameters(syntax.TypeParameterList)}({string.Join(", ", parameters)})";
    }

    private static string Words(SyntaxTokenList modifiers) =>
        string.Concat(modifiers.Select(modifier => modifier.Text + " "));

    private static string TypeParameters(TypeParameterListSyntax? list)
    {
        IEnumerable<string>? names =
            list?.Parameters.Select(type => $"{type.VarianceKeyword.Text} {type.Identifier.Text}".TrimStart());
        return names is null ? "" : $"<{string.Join(", ", names)}>";
    }

    /// <summary>The hash tells apart overloads, and types that differ only in namespace, case or arity.</summary>
    private static string FileName(IMethodSymbol method)
    {
        string name = $"{method.ContainingType.Name}.{method.Name}";
        string letters = string.Concat(name.Where(c => c == '.' || c == '_' || char.IsLetterOrDigit(c)));
        string hash = Texts.Hash(method.ToDisplayString(SymbolDisplayFormat.CSharpErrorMessageFormat));
        return $"{letters}.{hash}{FileSuffix}";
    }
}
