using RangeF.Generator.Algebra;
using RangeF.Generator.Declarations;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;

namespace RangeF.Generator.Reading;

/// <summary>Reads an annotated method, for the generator and the analyzer alike.</summary>
internal static class FunctionReader
{
    private const string Reshape = "To follow C#, bring each item to its own side, "
        + "or compare one difference of the two with a bound";

    private const string Simplify =
        "Rounded as in C#, they are past a limit or cannot be read. Use fewer or simpler ones";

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

    /// <summary>
    /// All checks are made on the function as mathematics. If its body rounds in a condition, it is read once more.
    /// </summary>
    private static Function Read(Session session, Member member)
    {
        Function exact = ReadAsMathematics(session, member);
        if (session.Ledger?.Unfollowed is not { } first)
            return exact;

        string name = session.Function.Symbol.Name;
        var ledger = new Ledger { FollowsRounding = true };
        try
        {
            RowFunction rounded = RowReader.ReadRounded(session, ledger);
            session.Ledger = ledger;
            if (ledger.Unfollowed is { } condition)
                session.Note(Rules.ExactCondition, condition, name, "this condition", Reshape);

            return ledger.HasChangedCondition ? new RoundedFunction(rounded, exact) : exact;
        }
        catch (Exception stop) when (stop is Refusal or LimitException)
        {
            session.Note(Rules.ExactCondition, first, name, "its conditions", Simplify);
            return exact;
        }
    }

    private static Function ReadAsMathematics(Session session, Member member)
    {
        if (PlaneReader.Read(session, member, out Refusal? planeRefusal) is { } function)
            return function;

        try
        {
            return RowReader.Read(session);
        }
        catch (Refusal refusal) when (refusal.HasExample && refusal.Location == planeRefusal?.Location)
        {
            // On the plane the same fault comes with a point.
            throw planeRefusal;
        }
    }
}
