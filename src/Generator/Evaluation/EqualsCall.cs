using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>
/// A call of Equals or ReferenceEquals on two values of one type, with the comparer that agrees with it.
/// </summary>
internal sealed record EqualsCall(IOperation Left, IOperation Right, Key Key)
{
    /// <summary>Null for any other call.</summary>
    public static EqualsCall? Of(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        bool isReference = method is { Name: "ReferenceEquals", ContainingType.SpecialType: SpecialType.System_Object };
        List<IOperation> operands = [.. Calls.Operands(call).Select(Unboxed)];
        string? comparer = TakeComparer(operands);
        bool isEquals = method.Name == "Equals" && (IsInFramework(method) || (comparer is null && IsOwnEquals(method)));
        if (!(isEquals || isReference)
            || operands is not [{ Type: { } type } left, { Type: { } other } right]
            || !type.Unnamed().IsSameAs(other.Unnamed()))
        {
            return null;
        }

        if (type.IsRefLikeType)
        {
            throw Reasons.At(
                call, $"A query cannot keep a {type.Name}. Compare strings instead, such as its ToString().");
        }

        if (isReference)
            return type.IsReferenceType ? new EqualsCall(left, right, Key.ByReference) : null;

        if (type.Parts().Any(part => part.IsAnonymousType))
            throw Reasons.At(call, "An anonymous type has no name for generated code to use. Compare tuples instead.");

        if (Declares(type, "Equals") && !Declares(type, "GetHashCode"))
            throw Reasons.At(call, $"Equal values are found by their hash codes. Give {type.Name} a GetHashCode.");

        // A type's default comparer prefers IEquatable, which need not agree with the Equals that takes an object.
        bool takesObject = method.Parameters[0].Type.SpecialType == SpecialType.System_Object;
        if (takesObject && comparer is not null && !method.ContainingType.IsGenericType)
            return null;

        ITypeSymbol inner = type.Unlifted()!;
        bool isKnownToAgree = inner.IsRecord || inner.IsSystem(inner.Name) || inner.TypeKind == TypeKind.Enum;
        string keyType = takesObject && !isKnownToAgree ? "object" : type.FullName();
        return new EqualsCall(left, right, new Key(keyType, comparer));
    }

    /// <summary>
    /// A struct among the parts of the compared type that has several fields and no GetHashCode. The default one may
    /// look at its first field alone.
    /// </summary>
    public ITypeSymbol? PoorlyHashed => Left.Type!.Parts().FirstOrDefault(part =>
        part is { TypeKind: TypeKind.Struct, IsRecord: false } && !Declares(part, "GetHashCode")
        && part.GetMembers().Count(member => member is IFieldSymbol { IsStatic: false }) > 1);

    /// <summary>Removes the operand that says how to compare the others, and gives its comparer as code.</summary>
    private static string? TakeComparer(List<IOperation> operands)
    {
        if (operands is [_, _, { ConstantValue.Value: int mode, Type: var type }] && type.IsSystem("StringComparison"))
        {
            operands.RemoveAt(2);
            return $"global::System.StringComparer.FromComparison({Constants.Literal(mode, type)})";
        }

        if (operands is [IPropertyReferenceOperation { Instance: null, Property: var property }, _, _]
            && IsInFramework(property))
        {
            operands.RemoveAt(0);
            return $"{property.ContainingType.FullName()}.{property.Name}";
        }

        return null;
    }

    private static bool IsInFramework(ISymbol member) => member.ContainingType is var home
        && (home.IsSystem(home.Name) || home is { Name: "EqualityComparer", DeclaringSyntaxReferences.IsEmpty: true });

    /// <summary>Whether this is the Equals that its type's default comparer calls.</summary>
    private static bool IsOwnEquals(IMethodSymbol method) =>
        method is { IsStatic: false, Parameters: [{ Type: var other }] }
        && (other.SpecialType == SpecialType.System_Object
            || method.ContainingType.AllInterfaces.Any(
                face => face.IsSystem("IEquatable") && other.IsSameAs(face.TypeArguments[0])));

    private static bool Declares(ITypeSymbol? type, string method) =>
        type is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }
        && type.TypeKind != TypeKind.Interface
        && (!type.GetMembers(method).IsEmpty || Declares(type.BaseType, method));

    private static IOperation Unboxed(IOperation operand) =>
        operand is IConversionOperation { IsImplicit: true, Type.SpecialType: SpecialType.System_Object } boxing
            ? boxing.Operand
            : operand;
}
