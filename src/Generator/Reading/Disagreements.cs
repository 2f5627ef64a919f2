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
/// on or beside a boundary, where rounding decides, and at the ends of the type, where unchecked code wraps.
/// </summary>
internal static class Disagreements
{
    // Columns of the plane that are searched for points that almost lie on a line, and how many of those are tried.
    private const int Columns = 1_000, PointsPerLine = 24;

    // Less than this part of a real result is the rounding that any use of such a type has.
    private static readonly Rational Tolerance = new(1, 10_000);

    public static Diagnostic? Find(Session session)
    {
        if (Trials.Of(session) is not { } trials)
            return null;

        HashSet<IOperation> exactSteps = [.. session.Ledger!.ExactSteps];
        var plane = new Plane(Domain.Long, session.Cancellation);
        try
        {
            Trial general = trials.At(plane, plane.Of(Polynomial.X), plane.Of(Polynomial.Y), round: 0);
            Definitions.Counted(general.Scope with { FindsLines = true }, general.Arguments);
        }
        catch (Exception stop) when (stop is Refusal or LimitException)
        {
            // The lines that were found so far, and the ends of the type, are still worth a try.
        }

        var runs = new Plane(Domain.Long, session.Cancellation);
        IEnumerable<Diagnostic?> findings =
            from round in Enumerable.Range(0, trials.Rounds)
            from point in Candidates([.. plane.Lines], trials.Type)
            select TryRun(() => trials.At(runs, runs.Of(point.X), runs.Of(point.Y), round), exactSteps);
        return findings.FirstOrDefault(finding => finding is not null);
    }

    private static Diagnostic? TryRun(Func<Trial> trial, ISet<IOperation> exactSteps)
    {
        try
        {
            return Run(trial(), exactSteps);
        }
        catch (Exception stop) when (stop is Refusal or LimitException)
        {
            // The function has columns that cannot be run here, or the search has used up its steps.
            return null;
        }
    }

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

    private static Diagnostic? Run(Trial trial, ISet<IOperation> exactSteps)
    {
        Session session = trial.Scope.Session;
        IMethodSymbol method = session.Function.Symbol;
        Rational ValueOn(Machine machine) =>
            Definitions.Body(trial.Scope with { Machine = machine }, trial.Arguments).Constant!.Value;
        var asCSharp = new Machine(exactSteps, isAsSums: false);
        Rational given = ValueOn(asCSharp);
        if (asCSharp is not { Culprit: { } culprit, HasOverflowed: false })
            return null;

        var asSums = new Machine(exactSteps, isAsSums: true);
        Rational counted = ValueOn(asSums);
        Rational allowed = method.ReturnType.IsReal() ? Tolerance * (counted.Magnitude + 1) : 0;
        if (asSums.HasOverflowed || (given - counted).Magnitude <= allowed)
            return null;

        string Write(Rational value) => method.ReturnType.IsBool()
            ? value.IsZero ? "false" : "true"
            : Examples.Write(value, method.ReturnType.IsFloating() ? Domain.Double : Domain.Decimal);

        Location? place = Reasons.PlaceOf(culprit.Syntax).GetLocation();
        Location? inString =
            session.Strings.Values.Select(strings => strings.Locate(place!)).OfType<Location>().FirstOrDefault();
        return Diagnostic.Create(
            Rules.RunsDifferently,
            inString ?? place,
            string.Join(", ", trial.Values),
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
