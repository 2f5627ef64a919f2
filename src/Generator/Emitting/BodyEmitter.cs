using System.Numerics;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Emitting;

/// <summary>
/// Writes the work of a partial method. It is plain arithmetic wherever bounds prove that no step overflows or rounds, and else the runtime's
/// exact evaluation. So it throws only if the true value does not fit.
/// </summary>
internal sealed class BodyEmitter(CodeWriter writer, (string X, string Y) names, Property property)
{
    private static readonly BigInteger Int128Max = (BigInteger.One << 127) - 1, DoubleWholes = BigInteger.One << 53;

    private string Exact => $"GeneratedFunction.Evaluate(Function, {names.X}, {names.Y})";

    public void Write(Decomposition decomposition)
    {
        CanonicalForm form = decomposition.Form;
        Rational scale = decomposition.Denominator;
        Piecewise[] weights = [form.Products, .. form.Lines.Select(line => line.Weight)];
        Polynomial[] addends = [.. weights.SelectMany(weight => weight.Pieces, (_, piece) => piece.Polynomial * scale)];
        Polynomial[] sides =
        [
            .. form.Lines.Select(Comparison.Of).Concat(weights.SelectMany(weight => weight.Pieces).SelectMany(piece => Comparison.Of(piece.Corner)))
                .SelectMany(comparison => new[] { comparison.Left, comparison.Right })
                .Where(side => !side.Equals(Polynomial.X) && !side.Equals(Polynomial.Y)),
        ];

        // Whether every step stays within a limit, for arguments up to 2^bits.
        bool Fits(int bits, BigInteger limit) => Bound(addends, bits) <= limit && sides.All(side => Bound([side], bits) <= limit);
        string Plain(string zero)
        {
            string sum = new ArithmeticNotation(names, zero).Write(form, scale);
            return scale == 1 ? sum : $"({sum}) / {scale}";
        }

        string type = FileEmitter.Keyword(property.Domain);
        int typeBits = property.Domain == Domain.Int ? 31 : 63;
        bool hasLiterals = scale <= long.MaxValue && Fits(0, long.MaxValue);
        if (property.Domain is Domain.Double or Domain.Decimal)
        {
            bool onlyCompares = scale == 1 && addends.All(addend => addend.Degree == 0) && sides.All(side => side.Degree == 0) && Fits(0, DoubleWholes);
            string? guard = property.Domain == Domain.Double ? $"double.IsFinite({names.X}) && double.IsFinite({names.Y})" : null;
            Write(type, onlyCompares ? guard : null, onlyCompares ? Plain("0L") : null);
        }
        else if (hasLiterals && Fits(typeBits, long.MaxValue))
        {
            Write("long", null, Plain("0L"));
        }
        else if (hasLiterals && Fits(typeBits, Int128Max))
        {
            Write("global::System.Int128", null, Plain("global::System.Int128.Zero"), isWide: true);
        }
        else
        {
            Rational most = Rational.Power(2, Enumerable.Range(0, typeBits).LastOrDefault(bits => hasLiterals && Fits(bits, long.MaxValue)));
            string guard = $"-{most} <= {names.X} && {names.X} <= {most} && -{most} <= {names.Y} && {names.Y} <= {most}";
            Write("long", hasLiterals ? guard : null, hasLiterals ? Plain("0L") : null);
        }
    }

    private static BigInteger Bound(Polynomial[] polynomials, int bits) => polynomials.SelectMany(polynomial => polynomial.Monomials)
        .Aggregate(BigInteger.Zero, (sum, monomial) => sum + (monomial.Coefficient.Magnitude.Numerator << (bits * monomial.Degree)));

    /// <summary>The plain value holds under the guard, or everywhere if that is null.</summary>
    private void Write(string type, string? guard, string? plain, bool isWide = false)
    {
        string result = FileEmitter.Keyword(property.Result);
        string exact = property.Domain == Domain.Int ? Exact.Replace(", ", ", (int)") : Exact;
        string value = plain is null ? exact : guard is null ? plain : $"{guard} ? {plain} : {exact}";
        writer.Line($"public static {result} Evaluate({type} {names.X}, {type} {names.Y}) =>");
        writer.Line(
            property.Result switch
            {
                ResultType.Bool => $"({value}) != 0;",
                ResultType.Int => $"checked((int)({value}));",
                ResultType.Long when isWide => $"checked((long)({value}));",
                _ => $"{value};",
            },
            1);
    }
}
