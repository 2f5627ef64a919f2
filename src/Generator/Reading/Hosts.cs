using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Emitting;

namespace RangeF.Generator.Reading;

/// <summary>Copies what generated code must repeat of the declarations around a method.</summary>
internal static class Hosts
{
    public const string FileSuffix = ".RangeF.g.cs";

    /// <summary>Null if no other file can add to the method's type.</summary>
    public static Host? Of(AnnotatedMethod method)
    {
        TypeDeclarationSyntax[] types = [.. method.Syntax.Ancestors().OfType<TypeDeclarationSyntax>().Reverse()];
        if (types.Length == 0 || types.Any(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword)) || FileLocalType(method.Symbol) is not null)
        {
            return null;
        }

        INamespaceSymbol space = method.Symbol.ContainingNamespace;
        return new Host(
            FileName(method.Symbol),
            space.IsGlobalNamespace ? null : space.ToDisplayString(),
            new ValueList<string>(types.Select(Header)),
            method.NeedsBody ? Header(method.Symbol, method.Syntax) : null,
            ((CSharpParseOptions)method.Syntax.SyntaxTree.Options).LanguageVersion switch
            {
                < LanguageVersion.CSharp8 => 7,
                < LanguageVersion.CSharp11 => 8,
                _ => 11,
            },
            method.Symbol.ContainingAssembly.Name);
    }

    public static INamedTypeSymbol? FileLocalType(ISymbol member) =>
        member.ContainingType is not { } type ? null : type.IsFileLocal ? type : FileLocalType(type);

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static string Header(TypeDeclarationSyntax type)
    {
        string kind = type is RecordDeclarationSyntax record ? $"record {record.ClassOrStructKeyword.Text}".TrimEnd() : type.Keyword.Text;
        return $"partial {kind} {type.Identifier.Text}{TypeParameters(type.TypeParameterList)}";
    }

    private static string Header(IMethodSymbol method, MethodDeclarationSyntax syntax)
    {
        IEnumerable<string> parameters = method.Parameters.Zip(syntax.ParameterList.Parameters, (symbol, parameter) =>
            $"{Words(parameter.Modifiers)}{symbol.Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)} {Escape(symbol.Name)}");
        string byReference = method.ReturnsByRefReadonly ? "ref readonly " : method.ReturnsByRef ? "ref " : "";
        return $"{Words(syntax.Modifiers)}{byReference}{method.ReturnType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)} "
            + $"{syntax.Identifier.Text}{TypeParameters(syntax.TypeParameterList)}({string.Join(", ", parameters)})";
    }

    private static string Words(SyntaxTokenList modifiers) => string.Concat(modifiers.Select(modifier => modifier.Text + " "));

    private static string TypeParameters(TypeParameterListSyntax? list) => list is null
        ? ""
        : $"<{string.Join(", ", list.Parameters.Select(type => $"{type.VarianceKeyword.Text} {type.Identifier.Text}".TrimStart()))}>";

    /// <summary>The hash tells apart overloads, and types that differ only in namespace, case or arity.</summary>
    private static string FileName(IMethodSymbol method)
    {
        string name = string.Concat($"{method.ContainingType.Name}.{method.Name}".Where(c => c == '.' || c == '_' || char.IsLetterOrDigit(c)));
        return $"{name}.{CodeWriter.Hash(method.ToDisplayString(SymbolDisplayFormat.CSharpErrorMessageFormat))}{FileSuffix}";
    }
}
