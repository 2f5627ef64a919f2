using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>The rules for a method's declaration: RF0003 and RF0006.</summary>
internal static class Shape
{
    /// <summary>The property, if the method's types and its name allow one.</summary>
    public static Property PropertyOf(AnnotatedMethod method)
    {
        (IMethodSymbol symbol, string name) = (method.Symbol, method.PropertyName);
        if (symbol.IsGenericMethod)
        {
            throw Wrong(method, $"'{symbol.Name}' cannot be generic, because a property cannot. Write one method for each type that you need.");
        }

        if (symbol.Parameters is not [{ RefKind: not (RefKind.Ref or RefKind.Out) } x, { RefKind: not (RefKind.Ref or RefKind.Out) } y]
            || x.Type.SpecialType != y.Type.SpecialType || Numbers.DomainOf(x.Type) is not { } domain)
        {
            string found = string.Join(", ", symbol.Parameters.Select(parameter => parameter.ToDisplayString()));
            throw Wrong(method, $"'{symbol.Name}' takes ({found}). It must take two values of one type: int, long, double or decimal.");
        }

        ResultType widest = domain switch { Domain.Double => ResultType.Double, Domain.Decimal => ResultType.Decimal, _ => ResultType.Int128 };
        if (Numbers.ResultOf(symbol.ReturnType) is not { } result || (result > ResultType.Long && result != widest) || symbol.RefKind != RefKind.None)
        {
            string last = widest == ResultType.Int128 ? "Int128" : x.Type.ToDisplayString();
            throw Wrong(method, $"'{symbol.Name}' returns {method.Syntax.ReturnType}. A function of {x.Type} must return bool, int, long or {last}.");
        }

        if (!SyntaxFacts.IsValidIdentifier(name))
        {
            throw Wrong(method, $"The property's name '{name}' is not a C# identifier.");
        }

        return Rival(method, name) is { } rival
            ? throw new Refusal(Rules.NameTaken, method.Location, symbol.Name, name, rival)
            : new Property(SyntaxFacts.GetText(symbol.DeclaredAccessibility), Hosts.Escape(name), domain, result);
    }

    public static void CheckModifiers(AnnotatedMethod method)
    {
        (IMethodSymbol symbol, string name) = (method.Symbol, method.Symbol.Name);
        if (method.Syntax.Parent is not TypeDeclarationSyntax { Identifier.Text.Length: > 0 } || method.Syntax.ExplicitInterfaceSpecifier is not null)
        {
            throw Wrong(method, $"'{name}' must be an ordinary static method of a partial class, struct, record or interface.");
        }

        if (Hosts.FileLocalType(symbol) is { } local)
        {
            throw Wrong(method, $"'{local.Name}' is file-local, so generated code cannot add to it. Make it internal.");
        }

        if (method.Syntax.Ancestors().OfType<TypeDeclarationSyntax>().FirstOrDefault(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword))
            is { } whole)
        {
            throw Wrong(method, $"'{whole.Identifier.Text}' must be partial, so that '{method.PropertyName}' can be added.")
                .With(FixKeys.Missing, FixKeys.PartialType);
        }

        if (!symbol.IsStatic)
        {
            throw Wrong(method, $"'{name}' must be static: a function depends on its two arguments alone.")
                .With(FixKeys.Missing, FixKeys.StaticMethod);
        }

        if (symbol.IsAbstract || symbol.IsVirtual || symbol.IsExtern)
        {
            throw Wrong(method, $"'{name}' cannot be abstract, virtual or extern: a function is fixed at compile time.");
        }

        if (AnnotatedMethod.BodyOf(symbol) is null && !method.Halfplanes.Any())
        {
            throw Wrong(method, $"'{name}' has nothing to read. Give it a body, or [Halfplane] attributes.");
        }

        if (AnnotatedMethod.BodyOf(symbol) is null && !symbol.IsPartialDefinition)
        {
            throw Wrong(method, $"'{name}' must be partial, so that its body can be generated.").With(FixKeys.Missing, FixKeys.PartialMethod);
        }
    }

    private static Refusal Wrong(AnnotatedMethod method, string reason) => new(Rules.WrongShape, method.Location, reason);

    /// <summary>What has the name already. Of two functions that want it, the first keeps it.</summary>
    private static string? Rival(AnnotatedMethod method, string name)
    {
        INamedTypeSymbol home = method.Symbol.ContainingType;
        if (home.Name == name || home.TypeParameters.Any(parameter => parameter.Name == name))
        {
            return "that is the name of its type, or of a type parameter";
        }

        List<INamedTypeSymbol> types = [home, .. home.AllInterfaces.Where(_ => home.TypeKind == TypeKind.Interface)];
        for (INamedTypeSymbol? parent = home.BaseType; parent is not null; parent = parent.BaseType)
        {
            types.Add(parent);
        }

        foreach (INamedTypeSymbol type in types)
        {
            bool isHome = ReferenceEquals(type, home);
            ISymbol[] members = [.. type.GetMembers().Where(member => isHome || member.DeclaredAccessibility != Accessibility.Private)];
            IEnumerable<IMethodSymbol> earlier =
                members.TakeWhile(member => !SymbolEqualityComparer.Default.Equals(member, method.Symbol)).OfType<IMethodSymbol>();
            if (earlier.FirstOrDefault(other => !other.DeclaringSyntaxReferences.IsEmpty && AnnotatedMethod.Of(other)?.PropertyName == name)
                is { } twin)
            {
                return $"the property for '{twin.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}' has that name";
            }

            if (members.Any(member =>
                (member.Name == name || member.Name == "get_" + name) && !member.DeclaringSyntaxReferences.Any(AnnotatedMethod.IsGenerated)))
            {
                return $"'{type.Name}' has a member of that name";
            }
        }

        return null;
    }
}
