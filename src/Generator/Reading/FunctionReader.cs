using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Declarations;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;

namespace RangeF.Generator.Reading;

/// <summary>Reads an annotated method, for the generator and the analyzer alike.</summary>
internal static class FunctionReader
{
    /// <summary>
    /// A refused method still has a model if its type can be added to: errors about missing members would bury the
    /// real one.
    /// </summary>
    public static (FunctionModel? Model, Refusal? Refusal) Read(Session session)
    {
        AnnotatedMethod method = session.Function;
        Member? member = null;
        Function? function = null;
        Refusal? refusal = null;
        try
        {
            member = Signatures.MemberOf(method);
            Shape.Check(method);
            Function read = Read(session, member);
            ForeignCode.Check(session);
            function = read;
        }
        catch (Refusal caught)
        {
            refusal = caught;
        }
        catch (LimitException limit)
        {
            refusal = new Refusal(Rules.PastLimit, method.Location, limit.Message);
        }

        Host? host = Hosts.Of(method, session.ModelOf(method.Syntax.SyntaxTree)!);
        return (host is null ? null : new FunctionModel(host, member, function, refusal?.Message), refusal);
    }

    private static Function Read(Session session, Member member)
    {
        if (PlaneReader.Read(session, member, out Refusal? planeRefusal) is { } function)
            return function;

        try
        {
            return RowReader.Read(session);
        }
        catch (Refusal refusal)
            when (refusal.Location == planeRefusal?.Location && refusal.Message.Contains(RowSpace.Somewhere))
        {
            // On the plane the same fault comes with a point.
            throw planeRefusal;
        }
    }
}
