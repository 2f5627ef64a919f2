using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Findings;

namespace RangeF.Generator.Declarations;

/// <summary>The rules for the modifiers of a method, and of the types around it: RF0003.</summary>
internal static class Shape
{
    public static Refusal Wrong(AnnotatedMethod method, string reason) =>
        new(Rules.WrongShape, method.Location, reason);

    public static void Check(AnnotatedMethod method)
    {
        CheckTypes(method);
        IMethodSymbol symbol = method.Symbol;
        string name = symbol.Name;
        if (!symbol.IsStatic)
        {
            throw Wrong(method, $"'{name}' must be static: a function depends on its arguments alone.")
                .With(FixKeys.Missing, FixKeys.StaticMethod);
        }

        if (symbol.IsAbstract || symbol.IsVirtual || symbol.IsExtern)
        {
            throw Wrong(
                method, $"'{name}' cannot be abstract, virtual or extern: a function is fixed at compile time.");
        }

        if (!method.HasBody && !method.Halfplanes.Any())
            throw Wrong(method, $"'{name}' has nothing to read. Give it a body, or [Halfplane] attributes.");

        if (!method.HasBody && !symbol.IsPartialDefinition)
        {
            throw Wrong(method, $"'{name}' must be partial, so that its body can be generated.")
                .With(FixKeys.Missing, FixKeys.PartialMethod);
        }
    }

    private static void CheckTypes(AnnotatedMethod method)
    {
        if (method.Syntax.Parent is not TypeDeclarationSyntax { Identifier.Text.Length: > 0 }
            || method.Syntax.ExplicitInterfaceSpecifier is not null)
        {
            throw Wrong(
                method,
                $"'{method.Symbol.Name}' must be an ordinary static method "
                + "of a partial class, struct, record or interface.");
        }

        if (Hosts.FileLocalType(method.Symbol) is { } local)
            throw Wrong(method, $"'{local.Name}' is file-local, so generated code cannot add to it. Make it internal.");

        IEnumerable<TypeDeclarationSyntax> types = method.Syntax.Ancestors().OfType<TypeDeclarationSyntax>();
        if (types.FirstOrDefault(type => !Hosts.IsPartial(type)) is { Identifier.Text: var whole })
        {
            throw Wrong(method, $"'{whole}' must be partial, so that '{method.PropertyName}' can be added.")
                .With(FixKeys.Missing, FixKeys.PartialType);
        }
    }
}
