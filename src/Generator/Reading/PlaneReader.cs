using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Planar;
using RangeF.Generator.Declarations;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Reading;

/// <summary>
/// Reads a function of two numbers that is mathematics throughout, with linear comparisons. Its form is canonical, so
/// every check on it is a proof or gives a point.
/// </summary>
internal static class PlaneReader
{
    /// <summary>Null for any other function, with the reason if it is one of two numbers.</summary>
    public static PlaneFunction? Read(Session session, Member member, out Refusal? planeRefusal)
    {
        planeRefusal = null;
        AnnotatedMethod method = session.Function;
        if (method.HasTwoTypes
            || method.Symbol.Parameters is not [{ Type: var type }, _]
            || DomainOf(type) is not { } domain)
        {
            return null;
        }

        var plane = new Plane(domain, session.Cancellation);
        var ledger = session.Ledger = new Ledger();
        var scope = new Scope(session, plane) { Ledger = ledger };
        Value Argument(Quantity amount) => new Number(amount) { Form = Form.Of(amount, type) };
        Value[] arguments = [Argument(plane.Of(Polynomial.X)), Argument(plane.Of(Polynomial.Y))];
        Piecewise function;
        Piecewise? body = null;
        try
        {
            function = (Piecewise)Definitions.Counted(scope, arguments);
            if (method.Halfplanes.Any() && method.HasBody)
            {
                plane.ForgetLines();
                body = (Piecewise)Definitions.Body(scope, arguments);
            }
        }
        catch (Refusal refusal) when (refusal.AllowsColumn)
        {
            planeRefusal = refusal;
            return null;
        }

        Check(method, member, function, body);
        bool mayBeInfinite = domain == Domain.Double && ledger.Computed.Count == 0;
        return new PlaneFunction(domain, function.Pieces.OrderBy(piece => piece.Corner).ToValueList(), mayBeInfinite);
    }

    public static Domain? DomainOf(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Int32 => Domain.Int,
        SpecialType.System_Int64 => Domain.Long,
        SpecialType.System_Double => Domain.Double,
        SpecialType.System_Decimal => Domain.Decimal,
        _ => null,
    };

    private static void Check(AnnotatedMethod method, Member member, Piecewise function, Piecewise? body)
    {
        string Write(Rational value) => Examples.Write(value, function.Plane.Domain);
        string ValueAt(Piecewise f, (Rational X, Rational Y) point) => Write(f.At(point.X, point.Y));
        string Describe((Rational X, Rational Y) point) =>
            $"{member.Names.X} = {Write(point.X)}, {member.Names.Y} = {Write(point.Y)}";

        bool isBool = method.Symbol.ReturnType.IsBool();
        if (body is not null && Witness.Find(function - body) is { } point)
        {
            string given = !isBool ? ValueAt(body, point) : body.At(point.X, point.Y).IsZero ? "false" : "true";
            string difference = $"differ: at {Describe(point)} the attributes give {ValueAt(function, point)}, "
                + $"and the body gives {given}";
            throw new Refusal(Rules.BodyDiffers, method.Location, method.Symbol.Name, difference);
        }

        if (isBool && !method.HasBody && Witness.Find(function, allowed: 1) is { } excess)
        {
            throw Shape.Wrong(
                method,
                $"'{method.Symbol.Name}' returns bool, but at {Describe(excess)} "
                + $"its attributes add up to {ValueAt(function, excess)}. Return a number.");
        }
    }
}
