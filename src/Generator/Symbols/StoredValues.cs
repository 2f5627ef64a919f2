using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace RangeF.Generator.Symbols;

/// <summary>Tells code that only fetches a stored value from code that runs the user's methods.</summary>
internal static class StoredValues
{
    /// <summary>Whether an expression is a variable, followed by any number of stored members.</summary>
    public static bool IsPath(this IOperation code) => code switch
    {
        ILocalReferenceOperation or IParameterReferenceOperation => true,
        IMemberReferenceOperation { Instance: { } instance } member => member.Member.IsStored() && instance.IsPath(),
        _ => false,
    };

    /// <summary>Whether it is a field, an automatic property, or a property of a date, a time or a nullable.</summary>
    public static bool IsStored(this ISymbol member) => member switch
    {
        IFieldSymbol => true,
        IPropertySymbol { IsIndexer: false, IsVirtual: false, IsAbstract: false, IsOverride: false } property =>
            property.ContainingType.IsTime() || property.ContainingType.IsNullable() || IsAutomatic(property),
        _ => false,
    };

    private static bool IsAutomatic(IPropertySymbol property) => property.DeclaringSyntaxReferences switch
    {
        [] => property.GetMethod?.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute") == true,
        [var only] => only.GetSyntax() switch
        {
            ParameterSyntax => true,
            PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } syntax =>
                accessors.All(accessor => accessor is { Body: null, ExpressionBody: null })
                && !syntax.Modifiers.Any(modifier => modifier.Text is "partial" or "extern"),
            _ => false,
        },
        _ => false,
    };
}
