namespace RangeF;

/// <summary>
/// Reads a method's body as a piecewise polynomial f(x, y) at compile time.
/// For a method <c>F</c>, the generator adds the property <c>FPairs</c>, a <see cref="PairFunction{T, TSum}"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class PiecewiseAttribute : Attribute
{
    /// <summary>Another name for the generated property.</summary>
    public string? Name { get; set; }
}
