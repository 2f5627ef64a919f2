namespace RangeF.Generator.Algebra.Rows;

/// <summary>
/// A difference Left(a) + Right(b) + Shared whose sign a function tests. Neither Left nor Right is zero, and Left has
/// the scale 1. A space has one object for each.
/// </summary>
internal sealed class Boundary(Diagram left, Diagram right, Diagram shared, int id)
{
    public int Id => id;

    public Diagram Left => left;

    public Diagram Right => right;

    public Diagram Shared => shared;

    public Diagram Difference { get; } = left + right + shared;

    /// <summary>
    /// If the two have a key in common, the ratio and the one-sided gap for which this = Ratio · other + Gap.
    /// </summary>
    public (Rational Ratio, Diagram Gap)? RelativeTo(Boundary other)
    {
        if (left != other.Left && right.Node != other.Right.Node)
            return null;

        Rational ratio = right.Node == other.Right.Node ? right.Scale / other.Right.Scale : 1;
        return (ratio, Difference - other.Difference * ratio);
    }
}

/// <summary>[boundary = 0], or [boundary > 0].</summary>
internal readonly record struct Test(Boundary Boundary, bool IsEquality);

/// <summary>A product of tests, in the order of their boundaries. No two of them have a key in common.</summary>
internal readonly record struct Conjunction(ValueList<Test> Tests)
{
    public static Conjunction Always { get; } = new(ValueList<Test>.Empty);

    public int Comparisons => Tests.Count(test => !test.IsEquality);

    public Conjunction With(Test test) => new(Tests.Append(test).OrderBy(each => each.Boundary.Id).ToValueList());

    public Conjunction Without(Test test) => new(Tests.Where(each => each != test).ToValueList());
}
