using RangeF.Core.Exact;
using RangeF.Core.Formulas;

namespace RangeF.Core.Cases;

/// <summary>
/// A sum of products of weights, multiplied out so that what cancels is gone. No coefficient is zero.
/// </summary>
internal sealed class Polynomial : Dictionary<(Node Left, Node Right), Rational>
{
    public bool IsZero => Count == 0;

    public bool IsConstant => Keys.All(monomial => monomial.Left.IsOne && monomial.Right.IsOne);

    public static Polynomial Sum(IEnumerable<Polynomial> parts)
    {
        var sum = new Polynomial();
        foreach (((Node left, Node right), Rational coefficient) in parts.SelectMany(part => part))
            sum.Add(left, right, coefficient);

        return sum;
    }

    public void Add(Node left, Node right, Rational coefficient)
    {
        Rational sum = TryGetValue((left, right), out Rational before) ? before + coefficient : coefficient;
        if (sum.IsZero)
            Remove((left, right));
        else
            this[(left, right)] = sum;
    }
}
