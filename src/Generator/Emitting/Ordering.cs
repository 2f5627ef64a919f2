using RangeF.Generator.Algebra.Planar;

namespace RangeF.Generator.Emitting;

/// <summary>
/// A function with one polynomial for each order of x and y, as most are. It is best evaluated case by case.
/// </summary>
internal sealed record Ordering(Polynomial Greater, Polynomial Equal, Polynomial Less)
{
    public Polynomial[] Cases => [Greater, Equal, Less];

    /// <summary>Whether each case is one addition at most, which floating point rounds correctly by itself.</summary>
    public bool RoundsOnce => Cases.All(polynomial => polynomial.Degree <= 1 && polynomial.Monomials.Count <= 2
        && polynomial.Monomials.All(monomial => monomial.Degree == 0 || monomial.Coefficient.Magnitude == 1));

    public static Ordering? Of(CanonicalForm form)
    {
        IEnumerable<Piecewise> weights = form.Lines.Select(line => line.Weight).Append(form.Products);
        if (form.Lines.Any(line => line.A != -line.B || !line.C.IsZero)
            || weights.Any(weight => weight.Pieces.Any(piece => piece.Corner != default)))
        {
            return null;
        }

        Polynomial Case(int order) => form.Lines
            .Where(line => (line.IsEquality ? 0 : line.A.Sign) == order)
            .Select(line => line.Weight)
            .Append(form.Products)
            .SelectMany(weight => weight.Pieces)
            .Aggregate(Polynomial.Zero, (sum, piece) => sum + piece.Polynomial);
        return new Ordering(Case(1), OnDiagonal(Case(0)), Case(-1));
    }

    public string Write((string X, string Y) names)
    {
        var notation = new ArithmeticNotation(names, "0");
        string greater = notation.Write(Greater);
        string less = notation.Write(Less);
        (string x, string y) = names;
        string unequal = greater == less ? less : $"{x} > {y} ? {greater} : {less}";
        if (OnDiagonal(Less).Equals(Equal))
            return unequal;

        return OnDiagonal(Greater).Equals(Equal)
            ? $"{x} >= {y} ? {greater} : {less}"
            : $"{x} == {y} ? {notation.Write(Equal)} : {unequal}";
    }

    private static Polynomial OnDiagonal(Polynomial polynomial) => polynomial.Substitute(Polynomial.X, Polynomial.X);
}
