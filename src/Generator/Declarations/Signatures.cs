using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Declarations;

/// <summary>The rules for a method's types (RF0003), and for the name of its generated member (RF0006).</summary>
internal static class Signatures
{
    /// <summary>The member, if the method's types and its name allow one.</summary>
    public static Member MemberOf(AnnotatedMethod method)
    {
        IMethodSymbol symbol = method.Symbol;
        CheckArguments(method);
        string sum = (symbol.RefKind == RefKind.None ? SumOf(symbol.ReturnType) : null) ?? throw Shape.Wrong(
            method,
            $"'{symbol.Name}' returns {method.Syntax.ReturnType}. "
            + "A function must return bool, an integer up to long, Int128, float, double or decimal.");

        string name = method.PropertyName;
        if (!SyntaxFacts.IsValidIdentifier(name))
            throw Shape.Wrong(method, $"The property's name '{name}' is not a C# identifier.");

        if (Rival(method, name) is { } rival)
            throw new Refusal(Rules.NameTaken, method.Location, symbol.Name, name, rival);

        return new Member(
            SyntaxFacts.GetText(symbol.DeclaredAccessibility),
            symbol.ContainingType.FullName(),
            Contexts.Escape(name),
            Hosts.Annotated(symbol.Parameters[0].Type),
            method.HasTwoTypes ? Hosts.Annotated(symbol.Parameters[1].Type) : null,
            (Contexts.Escape(symbol.Parameters[0].Name), Contexts.Escape(symbol.Parameters[1].Name)),
            symbol.ReturnType.FullName(),
            sum,
            symbol.Parameters.Skip(2).Select(ParameterOf).ToValueList());
    }

    private static void CheckArguments(AnnotatedMethod method)
    {
        IMethodSymbol symbol = method.Symbol;
        if (symbol.IsGenericMethod)
        {
            throw Shape.Wrong(
                method,
                $"'{symbol.Name}' cannot be generic, because a property cannot. "
                + "Write one method for each type that you need.");
        }

        string found = string.Join(", ", symbol.Parameters.Select(parameter => parameter.ToDisplayString()));
        if (symbol.Parameters.Length < 2
            || symbol.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            throw Shape.Wrong(
                method,
                $"'{symbol.Name}' takes ({found}). "
                + "It must take two items, and then any parameters, with no ref or out.");
        }

        if (symbol.Parameters.FirstOrDefault(parameter => !CanBeStored(parameter.Type)) is { } fleeting)
        {
            throw Shape.Wrong(
                method,
                $"'{symbol.Name}' takes ({found}), but a query cannot keep a value of type {fleeting.Type}. "
                + "Use an array, a struct or a class.");
        }
    }

    private static bool CanBeStored(ITypeSymbol type) => !type.IsRefLikeType
        && type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Dynamic);

    private static string? SumOf(ITypeSymbol result) => result.SpecialType switch
    {
        SpecialType.System_Boolean => "long",
        SpecialType.System_Single or SpecialType.System_Double => "double",
        SpecialType.System_Decimal => "decimal",
        SpecialType.System_Char => null,
        _ => result.MagnitudeBits() < 64 ? "long" : result.IsSystem("Int128") ? Member.Int128 : null,
    };

    private static Parameter ParameterOf(IParameterSymbol parameter)
    {
        string name = Contexts.Escape(parameter.Name);
        string declaration = $"{(parameter.IsParams ? "params " : "")}{Hosts.Annotated(parameter.Type)} {name}";
        if (parameter.HasExplicitDefaultValue)
        {
            object? value = parameter.ExplicitDefaultValue;
            declaration += " = " + (value is null ? "default" : Constants.Literal(value, parameter.Type.Unlifted()));
        }

        return new Parameter(name, declaration);
    }

    /// <summary>What has the name already. Of two functions that want it, the first keeps it.</summary>
    private static string? Rival(AnnotatedMethod method, string name)
    {
        INamedTypeSymbol home = method.Symbol.ContainingType;
        if (home.Name == name || home.TypeParameters.Any(parameter => parameter.Name == name))
            return "that is the name of its type, or of a type parameter";

        List<INamedTypeSymbol> types = [home, .. home.AllInterfaces.Where(_ => home.TypeKind == TypeKind.Interface)];
        for (INamedTypeSymbol? parent = home.BaseType; parent is not null; parent = parent.BaseType)
            types.Add(parent);

        return types.Select(type => RivalIn(type, method, name)).FirstOrDefault(rival => rival is not null);
    }

    private static string? RivalIn(INamedTypeSymbol type, AnnotatedMethod method, string name)
    {
        bool isHome = ReferenceEquals(type, method.Symbol.ContainingType);
        ISymbol[] members =
            [.. type.GetMembers().Where(member => isHome || member.DeclaredAccessibility != Accessibility.Private)];
        IMethodSymbol? twin = members
            .TakeWhile(member => !SymbolEqualityComparer.Default.Equals(member, method.Symbol))
            .OfType<IMethodSymbol>()
            .Where(other => !other.DeclaringSyntaxReferences.IsEmpty)
            .FirstOrDefault(other => AnnotatedMethod.Of(other)?.PropertyName == name);
        if (twin is not null)
        {
            string signature = twin.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
            return $"the property for '{signature}' has that name";
        }

        bool isTaken = members
            .Where(member => member.Name == name || member.Name == "get_" + name)
            .Any(member => !member.DeclaringSyntaxReferences.Any(AnnotatedMethod.IsGenerated));
        return isTaken ? $"'{type.Name}' has a member of that name" : null;
    }
}
