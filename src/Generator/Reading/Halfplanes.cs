using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>Reads a function as the sum of its [Halfplane] attributes.</summary>
internal static class Halfplanes
{
    public static Piecewise Sum(AnnotatedMethod method, Piecewise[] arguments, Scope scope)
    {
        if (!scope.Session.Strings.TryGetValue(method.Syntax, out AttributeStrings? strings))
        {
            strings = scope.Session.Strings[method.Syntax] = new AttributeStrings(method, scope.Session);
        }

        var sum = new PiecewiseBuilder(scope.Plane);
        foreach (AttributeData attribute in method.Halfplanes)
        {
            Piecewise condition = attribute.ConstructorArguments switch
            {
                [{ Value: long a }, { Value: long b }, { Value: long c }, _] => Side(arguments[0] * a + arguments[1] * b + scope.Plane.Of(c), method),
                [_, _] => strings.Read(attribute, 0, arguments, scope, (value, _) =>
                    Numbers.IsBool(value.Type) ? null : "A condition must be a bool, such as \"x > y\". The polynomial comes second."),
                _ => throw new Refusal(
                    Rules.Unreadable,
                    AttributeStrings.LocationOf(attribute),
                    "This attribute does not compile. Write [Halfplane(\"x > y\", \"x - y\")]."),
            };
            int last = attribute.ConstructorArguments.Length - 1;
            sum.Add(condition * strings.Read(
                attribute, last, arguments, scope.Where(condition), (value, polynomial) => Fault(value, polynomial, method.Symbol)));
        }

        return sum.Build();
    }

    private static Piecewise Side(Piecewise linear, AnnotatedMethod method) => linear.Degree <= 1
        ? linear.IsPositive()
        : throw new Refusal(Rules.Unreadable, method.Location, $"'{method.Symbol.Name}' compares its arguments, so they must be piecewise linear.");

    private static string? Fault(IOperation expression, Piecewise polynomial, IMethodSymbol method) =>
        !Numbers.IsNumber(expression.Type) ? "A polynomial must be a number, such as \"x - y\". The condition comes first."
        : Numbers.IsReal(expression.Type) && !Numbers.IsReal(method.ReturnType) && !Numbers.IsWhole(polynomial)
            ? $"This can have a fraction, but '{method.Name}' returns {method.ReturnType}. Scale it to whole numbers, or use double or decimal."
        : null;
}
