using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Evaluation;

namespace RangeF.Generator.Reading;

/// <summary>The two ways in which a method can define its function.</summary>
internal static class Definitions
{
    /// <summary>What the sums count: the attributes if there are any, and else the body.</summary>
    public static Quantity Counted(Scope scope, Value[] arguments)
    {
        AnnotatedMethod method = scope.Session.Function;
        return method.Halfplanes.Any() ? Halfplanes.Sum(method, arguments, scope) : Body(scope, arguments);
    }

    /// <summary>The body if there is one, and else the attributes.</summary>
    public static Quantity Body(Scope scope, Value[] arguments)
    {
        AnnotatedMethod method = scope.Session.Function;
        return scope.Returned(Calls.Inline(method.Symbol, arguments, scope, method.Syntax), null);
    }
}
