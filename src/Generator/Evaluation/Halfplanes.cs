using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>Reads a function as the sum of its [Halfplane] attributes.</summary>
internal static class Halfplanes
{
    private const string NoLine =
        "Three numbers draw a line, so the arguments must be numbers, and linear. Write the condition as a string.";

    public static Quantity Sum(AnnotatedMethod method, Value[] arguments, Scope scope)
    {
        if (!scope.Session.Strings.TryGetValue(method.Syntax, out AttributeStrings? strings))
        {
            strings = new AttributeStrings(method, scope.Session, scope.Space);
            scope.Session.Strings[method.Syntax] = strings;
        }

        scope = scope with { IsDefinedExactly = true };
        List<Quantity> terms = [];
        foreach (AttributeData attribute in method.Halfplanes)
        {
            Quantity condition = attribute.ConstructorArguments switch
            {
                [{ Value: long a }, { Value: long b }, { Value: long c }, _] =>
                    Line(scope, arguments, (a, b, c), method) ?? throw Wrong(attribute, NoLine),
                [_, _] => strings.Read(attribute, 0, arguments, scope.Deciding, Condition),
                _ =>
                    throw Wrong(attribute, "This attribute does not compile. Write [Halfplane(\"x > y\", \"x - y\")]."),
            };
            Scope inside = scope.Where(condition) with { ReadsDecimals = method.Symbol.ReturnType.IsDecimal() };
            int last = attribute.ConstructorArguments.Length - 1;
            Quantity polynomial =
                strings.Read(
                    attribute, last, arguments, inside, (inner, code) => Polynomial(inner, code, method.Symbol));
            terms.Add(condition * polynomial);
        }

        return Total(terms, 0, terms.Count);
    }

    /// <summary>By halves, so that each piece is copied only log n times.</summary>
    private static Quantity Total(List<Quantity> terms, int start, int count) => count == 1
        ? terms[start]
        : Total(terms, start, count / 2) + Total(terms, start + count / 2, count - count / 2);

    private static Refusal Wrong(AttributeData attribute, string reason) =>
        new(Rules.Unreadable, attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? Location.None, reason);

    /// <summary>[a·x + b·y + c > 0], which is false where an argument is null.</summary>
    private static Quantity? Line(Scope scope, Value[] arguments, (long A, long B, long C) line, AnnotatedMethod method)
    {
        if (!method.Symbol.Parameters.Take(2).All(parameter => parameter.Type.Unlifted().IsNumber()))
            return null;

        Quantity present = scope.HasValue(scope.Release(arguments[0])) * scope.HasValue(scope.Release(arguments[1]));
        Number x = scope.Where(present).AsNumber(arguments[0], null);
        Number y = scope.Where(present).AsNumber(arguments[1], null);
        scope.Ledger?.Compute(x.Form);
        scope.Ledger?.Compute(y.Form);
        return (x.Amount * line.A + y.Amount * line.B + scope.Space.Constant(line.C)).WherePositive() is { } side
            ? present * side
            : null;
    }

    private static Quantity Condition(Scope scope, IOperation code)
    {
        Value value = scope.Read(code);
        return code.Type.IsBool()
            ? scope.Amount(value, code)
            : throw Refusal.Unreadable(
                code.Syntax, "A condition must be a bool, such as \"x > y\". The polynomial comes second.").Final();
    }

    private static Quantity Polynomial(Scope scope, IOperation code, IMethodSymbol method)
    {
        Value value = scope.Read(code);
        if (!code.Type.IsNumber())
        {
            string advice = code.Type.Unlifted().IsNumber()
                ? "Take the .Value of what may be null, or use ??."
                : "The condition comes first.";
            throw Refusal.Unreadable(
                code.Syntax,
                $"A polynomial must be a number, such as \"x - y\". {advice}").Final();
        }

        Quantity polynomial = scope.Returned(value, code);
        return code.Type.IsReal() && !method.ReturnType.IsReal() && !polynomial.IsWhole
            ? throw Refusal.Unreadable(
                code.Syntax,
                $"This can have a fraction, but '{method.Name}' returns {method.ReturnType}. "
                + "Scale it to whole numbers, or use double or decimal.").Final()
            : polynomial;
    }
}
