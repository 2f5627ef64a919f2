using System.Numerics;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Formulas;
using RangeF.Core.Ranking;

namespace RangeF.Core.Terms;

/// <summary>
/// Bounds a sum of products of weights by expanding it around each column's centre. It sees that x − y is small for
/// timestamps, however large they are, which spares the plans a pass for each further limb.
/// </summary>
internal sealed class CentredBound(Stretch stretch)
{
    // Larger polynomials take longer to expand than a tighter bound is likely to save.
    private const int MostMonomials = 256;

    // Columns whose spread is not so many times smaller than their values have nothing to gain.
    private const int LeastGain = 4;

    private readonly Dictionary<KeyedColumn, (Rational Centre, Rational Radius)> _spreads = [];

    /// <summary>
    /// No pair's weights add up to more. Null if they are no polynomials in columns, or the centres are of no help.
    /// </summary>
    public Rational? Of(List<WeightProduct> weights)
    {
        if (!weights.Exists(weight => IsOffCentre(weight.Left) || IsOffCentre(weight.Right)))
            return null;

        Polynomial? total = new();
        foreach (WeightProduct weight in weights)
        {
            Polynomial? left = new Polynomial().PlusProduct(
                new() { [""] = weight.Coefficient.Value }, Expand(weight.Left, isLeft: true));
            total = total?.PlusProduct(left, Expand(weight.Right, isLeft: false));
        }

        return total?.Values.Aggregate(Rational.Zero, (sum, coefficient) => sum + Magnitude(coefficient));
    }

    private static Rational Magnitude(Rational value) => new(BigInteger.Abs(value.Numerator), value.Denominator);

    private bool IsOffCentre(Node node)
    {
        if (stretch.ColumnOf(node) is not { } column)
            return Array.Exists(node.Inputs, IsOffCentre);

        (Rational centre, Rational radius) = SpreadOf(column);
        return Magnitude(centre).CompareTo(radius * new BigInteger(LeastGain)) > 0;
    }

    private (Rational Centre, Rational Radius) SpreadOf(KeyedColumn column)
    {
        if (!_spreads.TryGetValue(column, out (Rational Centre, Rational Radius) spread))
        {
            KeyBounds bounds = KeyBounds.Of(stretch.KeysOf(column).Span);
            Rational centre = (column.ValueOf(bounds.Min) + column.ValueOf(bounds.Max)) / new BigInteger(2);
            spread = _spreads[column] = (centre, column.ValueOf(bounds.Max) - centre);
        }

        return spread;
    }

    /// <summary>
    /// A column is its centre plus its radius times a variable from −1 to 1, which is another on each side.
    /// </summary>
    private Polynomial? Expand(Node node, bool isLeft)
    {
        switch (node.Operation)
        {
            case Operation.Constant:
                return new Polynomial { [""] = Rational.One };
            case Operation.Read when stretch.ColumnOf(node) is { } column:
                (Rational centre, Rational radius) = SpreadOf(column);
                return new Polynomial { [""] = centre, [$"{(char)(2 * node.Column + (isLeft ? 0 : 1))}"] = radius };
            case Operation.Product:
                return new Polynomial().PlusProduct(Expand(node.Inputs[0], isLeft), Expand(node.Inputs[1], isLeft));
            case Operation.Sum:
                Polynomial? sum = new();
                for (int k = 0; k < node.Inputs.Length; k++)
                {
                    sum = sum?.PlusProduct(
                        new Polynomial { [""] = node.Coefficients[k].Value }, Expand(node.Inputs[k], isLeft));
                }

                return sum;
            default:
                return null;
        }
    }

    /// <summary>Coefficients by monomial, which is spelled with one character for each variable, in order.</summary>
    private sealed class Polynomial : Dictionary<string, Rational>
    {
        public Polynomial? PlusProduct(Polynomial? a, Polynomial? b)
        {
            if (a is null || b is null || Count + a.Count * b.Count > MostMonomials)
                return null;

            foreach ((string first, Rational firstCoefficient) in a)
            {
                foreach ((string second, Rational secondCoefficient) in b)
                {
                    string monomial = string.Concat((first + second).Order());
                    this[monomial] =
                        this.GetValueOrDefault(monomial, Rational.Zero) + firstCoefficient * secondCoefficient;
                }
            }

            return this;
        }
    }
}
