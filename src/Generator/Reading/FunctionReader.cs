using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Diagnostics;

namespace RangeF.Generator.Reading;

/// <summary>Reads an annotated method, for the generator and the analyzer alike.</summary>
internal static class FunctionReader
{
    /// <summary>A refused method still has a model if its type can be added to: errors about missing members would bury the real one.</summary>
    public static (FunctionModel? Model, Refusal? Refusal) Read(AnnotatedMethod method, SemanticModel semantics, CancellationToken cancellation)
    {
        (Property? property, Piecewise? function, Refusal? refusal) = (null, null, null);
        (string, string) names = method.Symbol.Parameters is [var x, var y] ? (Hosts.Escape(x.Name), Hosts.Escape(y.Name)) : ("x", "y");
        try
        {
            property = Shape.PropertyOf(method);
            Shape.CheckModifiers(method);
            var session = new Session(new Plane(property.Domain, cancellation), semantics, cancellation);
            function = Read(method, property, names, session);
            ForeignCode.Check(method, session);
        }
        catch (Refusal caught)
        {
            refusal = caught;
        }
        catch (LimitException limit)
        {
            refusal = new Refusal(Rules.PastLimit, method.Location, limit.Message);
        }

        ValueList<(Corner, Polynomial)> pieces = new(function?.Pieces.OrderBy(piece => piece.Corner).ToArray() ?? []);
        return (Hosts.Of(method) is { } host ? new FunctionModel(host, property, names, pieces, refusal?.Message) : null, refusal);
    }

    private static Piecewise Read(AnnotatedMethod method, Property property, (string X, string Y) names, Session session)
    {
        Piecewise[] arguments = [session.Plane.Of(Polynomial.X), session.Plane.Of(Polynomial.Y)];
        var scope = new Scope(session);
        if (!method.Halfplanes.Any())
        {
            return Calls.Inline(method.Symbol, arguments, scope, method.Syntax);
        }

        Piecewise declared = Halfplanes.Sum(method, arguments, scope);
        string Write(Rational value) => Examples.Write(value, property.Domain);
        string Describe((Rational X, Rational Y) point) => $"{names.X} = {Write(point.X)}, {names.Y} = {Write(point.Y)}";
        string ValueAt(Piecewise f, (Rational X, Rational Y) point) => Write(f.At(point.X, point.Y));
        if (AnnotatedMethod.BodyOf(method.Symbol) is not null)
        {
            session.Plane.ForgetLines();
            Piecewise body = Calls.Inline(method.Symbol, arguments, scope, method.Syntax);
            if (Witness.Find(declared - body) is { } point)
            {
                string given = property.Result != ResultType.Bool ? ValueAt(body, point) : body.At(point.X, point.Y).IsZero ? "false" : "true";
                throw new Refusal(Rules.BodyDiffers, method.Location, method.Symbol.Name, Describe(point), ValueAt(declared, point), given);
            }
        }
        else if (property.Result == ResultType.Bool && Witness.Find(declared, allowed: 1) is { } point)
        {
            string reason = $"'{method.Symbol.Name}' returns bool, but at {Describe(point)} its attributes add up to {ValueAt(declared, point)}.";
            throw new Refusal(Rules.WrongShape, method.Location, reason + " Return a number.");
        }

        return declared;
    }
}
