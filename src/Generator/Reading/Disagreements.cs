using System.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Findings;
using RangeF.Generator.Symbols;
using Plane = RangeF.Generator.Algebra.Planar.Plane;

namespace RangeF.Generator.Reading;

/// <summary>
/// RF0007: looks for integers at which a function, run as C#, gives another value than its exact meaning. That happens
/// on or beside a border, where rounding decides, and at the ends of the type, where unchecked code wraps.
/// </summary>
internal static class Disagreements
{
    // The value that further parameters take in the search.
    private const int ParameterValue = 1;

    // Columns of the plane that are searched for points that almost lie on a line, and how many of those are tried.
    private const int Columns = 1_000, PointsPerLine = 24;

    // Less than this part of a real result is the rounding that any use of such a type has.
    private static readonly Rational Tolerance = new(1, 10_000);

    public static Diagnostic? Find(Session session)
    {
        IMethodSymbol method = session.Function.Symbol;
        ITypeSymbol item = method.Parameters[0].Type.Unlifted()!;
        if (!item.IsInteger()
            || session.Function.HasTwoTypes
            || !method.Parameters.All(parameter => parameter.Type.Unlifted().IsNumber())
            || !session.Operations.Any(CanBeInexact))
        {
            return null;
        }

        try
        {
            var plane = new Plane(Domain.Long, session.Cancellation);
            Value[] arguments = Arguments(method, plane.Of(Polynomial.X), plane.Of(Polynomial.Y));
            Definitions.Counted(new Scope(session, plane) { FindsBorders = true }, arguments);
            var runs = new Plane(Domain.Long, session.Cancellation);
            return Candidates([.. plane.Lines], item)
                .Select(point => Run(session, runs, point))
                .FirstOrDefault(finding => finding is not null);
        }
        catch (Exception stop) when (stop is Refusal or LimitException)
        {
            // The function has columns that cannot be run here, or the search has used up its steps.
            return null;
        }
    }

    private static bool CanBeInexact(IOperation step) => !step.ConstantValue.HasValue
        && (step.Type.Unlifted().IsReal() || Machine.MayWrap(step));

    private static Value[] Arguments(IMethodSymbol method, Quantity x, Quantity y) =>
    [
        new Number(x),
        new Number(y),
        .. method.Parameters.Skip(2).Select(_ => new Number(x.Space.Constant(ParameterValue))),
    ];

    /// <summary>Small points come first, as they make the best examples.</summary>
    private static IEnumerable<(Rational X, Rational Y)> Candidates(Polynomial[] lines, ITypeSymbol item)
    {
        BigInteger most = (BigInteger.One << item.MagnitudeBits()!.Value) - 1;
        BigInteger least = item.IsUnsigned() ? 0 : -most - 1;
        BigInteger[] values = [0, 1, -1, most, least, most - 1, most / 2 + 1, (1 << 24) + 1, (1L << 53) + 1];
        IEnumerable<(Rational X, Rational Y)> grid =
            from x in values
            from y in values
            select ((Rational)x, (Rational)y);
        IEnumerable<(Rational X, Rational Y)> beside =
            from x in values
            from line in lines
            from step in new[] { 0, 1, -1 }
            select Beside(line, x, step);
        return lines.SelectMany(AlmostOn).Concat(grid).Concat(beside)
            .Where(point => point.X >= least && point.X <= most && point.Y >= least && point.Y <= most)
            .Distinct();
    }

    /// <summary>Integer points within rounding of a line, on both sides of zero.</summary>
    private static IEnumerable<(Rational X, Rational Y)> AlmostOn(Polynomial line)
    {
        const double Near = 1e-6;
        if (line[0, 1].IsZero)
            return [Beside(line, 0, 0), Beside(line, 1, 0)];

        double slope = Approximately(line[1, 0] / line[0, 1]);
        double offset = Approximately(line[0, 0] / line[0, 1]);
        bool IsNear(int x) => slope * x + offset is var y && Math.Abs(y - Math.Round(y)) <= Near * (1 + Math.Abs(y));
        IEnumerable<int> Search(int sign) =>
            Enumerable.Range(0, Columns).Select(x => sign * x).Where(IsNear).Take(PointsPerLine);

        return Search(1).Concat(Search(-1).Take(PointsPerLine / 4)).Select(x => Beside(line, x, 0));
    }

    /// <summary>The integer point that is some steps from a line at x, or for an upright line at that y.</summary>
    private static (Rational X, Rational Y) Beside(Polynomial line, Rational along, int steps)
    {
        var half = new Rational(1, 2);
        return line[0, 1].IsZero
            ? ((half - line[0, 0] / line[1, 0]).Floor() + steps, along)
            : (along, (half - (line[1, 0] * along + line[0, 0]) / line[0, 1]).Floor() + steps);
    }

    private static double Approximately(Rational value) => value.IsZero
        ? 0
        : value.Sign * Math.Exp(BigInteger.Log(value.Magnitude.Numerator) - BigInteger.Log(value.Denominator));

    private static Diagnostic? Run(Session session, Plane plane, (Rational X, Rational Y) point)
    {
        IMethodSymbol method = session.Function.Symbol;
        Value[] arguments = Arguments(method, plane.Of(point.X), plane.Of(point.Y));
        var machine = new Machine(isExact: false);
        Rational given = Definitions.Body(new Scope(session, plane) { Machine = machine }, arguments).Constant!.Value;
        if (machine is not { Culprit: { } culprit, HasOverflowed: false })
            return null;

        var exact = new Machine(isExact: true);
        Rational counted = Definitions.Body(new Scope(session, plane) { Machine = exact }, arguments).Constant!.Value;
        Rational allowed = method.ReturnType.IsReal() ? Tolerance * (counted.Magnitude + 1) : 0;
        if (exact.HasOverflowed || (given - counted).Magnitude <= allowed)
            return null;

        string Write(Rational value) => method.ReturnType.IsBool()
            ? value.IsZero ? "false" : "true"
            : Examples.Write(value, method.ReturnType.IsFloating() ? Domain.Double : Domain.Decimal);

        Location? place = Reasons.PlaceOf(culprit.Syntax).GetLocation();
        Location? inString =
            session.Strings.Values.Select(strings => strings.Locate(place!)).OfType<Location>().FirstOrDefault();
        IEnumerable<string> values = method.Parameters.Zip(
            arguments, (parameter, argument) => $"{parameter.Name} = {((Number)argument).Amount.Constant}");
        return Diagnostic.Create(
            Rules.RunsDifferently,
            inString ?? place,
            string.Join(", ", values),
            method.Name,
            Write(given),
            Write(counted),
            Explain(culprit));
    }

    private static string Explain(IOperation culprit)
    {
        string code = Reasons.Quote(culprit.Syntax);
        if (culprit.Type.Unlifted().IsInteger())
        {
            return $"C# wraps '{code}' and the sums do not. Compute in a wider type that has a sign, "
                + "or put unchecked(...) around each item's own part alone.";
        }

        string remedy = culprit switch
        {
            IConversionOperation { IsImplicit: false } => "Remove the cast, and compute in integers or in decimal.",
            { Type: var type } when type.Unlifted().IsDecimal() => "Multiply both sides by the divisor.",
            _ when culprit.Descendants().OfType<ILiteralOperation>().FirstOrDefault(IsFloating) is { } literal =>
                $"Write {literal.Syntax.ToString().TrimEnd('f', 'F', 'd', 'D')}m for {literal.Syntax}, "
                + "or multiply both sides until the numbers are whole.",
            _ => "Compute in decimal, or multiply both sides until the numbers are whole.",
        };
        return $"C# rounds '{code}' and the sums take it exactly. {remedy}";

        static bool IsFloating(ILiteralOperation literal) => literal.Type.IsFloating();
    }
}
