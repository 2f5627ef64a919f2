using System.Numerics;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>
/// Writes the work of a partial method. It is plain arithmetic wherever bounds prove that no step overflows and only
/// the last one rounds, and else the runtime's exact evaluation. So it throws only if the true value does not fit.
/// </summary>
internal sealed class BodyEmitter
{
    private const string Wide = Member.Int128;

    private static readonly BigInteger WideMax = (BigInteger.One << 127) - 1;
    private static readonly BigInteger WholeDoubles = BigInteger.One << 53;

    private readonly CodeWriter _writer;
    private readonly (string X, string Y) _names;
    private readonly Member _member;
    private readonly Domain _domain;
    private readonly Decomposition _function;
    private readonly Ordering? _ordering;

    // The polynomials that plain arithmetic adds up, and those that it compares.
    private readonly Polynomial[] _addends, _sides;

    public BodyEmitter(CodeWriter writer, (string X, string Y) names, Member member, Decomposition function)
    {
        _writer = writer;
        _names = names;
        _member = member;
        _function = function;
        _domain = function.Form.Products.Plane.Domain;
        _ordering = function.Denominator.IsOne ? Ordering.Of(function.Form) : null;
        (Corner Corner, Polynomial Polynomial)[] pieces =
            [.. function.Form.Lines.SelectMany(line => line.Weight.Pieces), .. function.Form.Products.Pieces];
        _addends = _ordering?.Cases ?? [.. pieces.Select(piece => piece.Polynomial * function.Denominator)];
        _sides =
        [
            .. function.Form.Lines.Select(Comparison.Of)
                .Concat(pieces.SelectMany(piece => Comparison.Of(piece.Corner)))
                .SelectMany(comparison => new[] { comparison.Left, comparison.Right })
                .Where(side => !side.Equals(Polynomial.X) && !side.Equals(Polynomial.Y)),
        ];
    }

    private string Type => _member.Item;

    public void Write()
    {
        (string x, string y) = _names;
        string exact = $"GeneratedFunction.Evaluate(Function, {x}, {y})";
        bool isInteger = _domain is Domain.Int or Domain.Long;
        bool onlyCompares = _function.Denominator.IsOne
            && _addends.Concat(_sides).All(polynomial => polynomial.Degree == 0);
        bool canBePlain = isInteger
            ? _function.Denominator <= long.MaxValue && Fits(0, long.MaxValue)
            : (onlyCompares || _ordering?.RoundsOnce == true) && Fits(0, WholeDoubles);
        bool isOfOneKind = _member.Sum == "long" || _member.Sum == (isInteger ? Wide : Type);
        if (!canBePlain || !isOfOneKind)
        {
            WriteMethod(Type, exact);
        }
        else if (isInteger)
        {
            WriteInteger($"GeneratedFunction.Evaluate(Function, ({Type}){x}, ({Type}){y})");
        }
        else if (_domain == Domain.Decimal)
        {
            WriteMethod(Type, Plain("0L"));
        }
        else
        {
            // Adding zero turns −0.0 into 0.0, as a sum does.
            string guard = $"double.IsFinite({x}) && double.IsFinite({y})";
            string value = $"({Plain("0L")})";
            WriteMethod(Type, onlyCompares
                ? [guard, $"? {value}", $": {exact}"]
                : [$"{guard} && {value} + 0.0 is var Value && double.IsFinite(Value)", "? Value", $": {exact}"]);
        }
    }

    private static BigInteger Bound(Polynomial[] polynomials, int bits) => polynomials
        .SelectMany(polynomial => polynomial.Monomials)
        .Select(monomial => monomial.Coefficient.Magnitude.Numerator << (bits * monomial.Degree))
        .Aggregate(BigInteger.Zero, BigInteger.Add);

    private void WriteInteger(string exact)
    {
        (string x, string y) = _names;
        int typeBits = _domain == Domain.Int ? 31 : 63;
        if (Fits(typeBits, long.MaxValue))
        {
            WriteMethod("long", Plain("0L"));
        }
        else if (Fits(typeBits, WideMax))
        {
            WriteMethod(Wide, Plain($"{Wide}.Zero"));
        }
        else
        {
            Rational most = Rational.Power(2, Enumerable.Range(0, typeBits).Last(bits => Fits(bits, WideMax)));
            string areSmall = $"{Wide}.Abs({x}) <= {most} && {Wide}.Abs({y}) <= {most}";
            WriteMethod(Wide, areSmall, $"? ({Plain($"{Wide}.Zero")})", $": {exact}");
        }
    }

    /// <summary>Whether every step stays within a limit, for arguments up to 2^bits.</summary>
    private bool Fits(int bits, BigInteger limit) =>
        Bound(_addends, bits) <= limit && _sides.All(side => Bound([side], bits) <= limit);

    private string Plain(string zero)
    {
        string sum = _ordering?.Write(_names)
            ?? new ArithmeticNotation(_names, zero).Write(_function.Form, _function.Denominator);
        return _function.Denominator.IsOne ? sum : $"({sum}) / {(Rational)_function.Denominator}";
    }

    /// <summary>The lines are one expression. The arguments arrive widened to <paramref name="type"/>.</summary>
    private void WriteMethod(string type, params string[] lines)
    {
        // The checked operators of Int128 need C# 11, and the bounds make them needless.
        string start = type == Wide ? "unchecked(" : _member.Result == "bool" ? "(" : "";
        string end = start.Length > 0 ? ")" : "";
        (string before, string after) = Results.Conversion(type == Wide ? Wide : _member.Sum, _member.Result);
        start = before + start;
        end += after;

        _writer.Line($"public static {_member.Result} Evaluate({type} {_names.X}, {type} {_names.Y}) =>");
        for (int i = 0; i < lines.Length; i++)
            _writer.Line((i == 0 ? start : "") + lines[i] + (i == lines.Length - 1 ? end + ";" : ""), i == 0 ? 1 : 2);
    }
}
