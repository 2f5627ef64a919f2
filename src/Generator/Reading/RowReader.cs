using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Declarations;
using RangeF.Generator.Evaluation;
using RangeF.Generator.Findings;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Reading;

/// <summary>
/// Reads a function of any two items, and of parameters, in terms of columns. A check on it either proves what it
/// must, or refuses the function and says that it could not.
/// </summary>
internal static class RowReader
{
    public static RowFunction Read(Session session)
    {
        AnnotatedMethod method = session.Function;
        session.Ledger = new Ledger();
        Scope scope = Start(session, session.Ledger);
        Value[] arguments = Arguments(method);
        var function = (RowSum)Definitions.Counted(scope, arguments);
        Use[] uses = [.. scope.Columns!.Uses];
        if (method.Halfplanes.Any() && method.HasBody
            && !Cancelling.IsZero(function - (RowSum)Definitions.Body(scope, arguments)))
        {
            const string Doubt = "cannot be proved to be the same function. With columns or parameters, "
                + "the proof needs both to have the same columns and the same comparisons";
            throw new Refusal(Rules.BodyDiffers, method.Location, method.Symbol.Name, Doubt);
        }

        if (method.Symbol.ReturnType.IsBool() && !method.HasBody && !Cancelling.IsZero(function * function - function))
        {
            throw Shape.Wrong(
                method,
                $"'{method.Symbol.Name}' returns bool, but its attributes cannot be proved to add up to 0 or 1. "
                + "Return a number.");
        }

        return Decompose(scope, function, uses);
    }

    /// <summary>The body, with its conditions decided as C# decides them.</summary>
    public static RowFunction ReadRounded(Session session, Ledger ledger)
    {
        Scope scope = Start(session, ledger);
        var function = (RowSum)Definitions.Body(scope, Arguments(session.Function));
        return Decompose(scope, function, [.. scope.Columns!.Uses]);
    }

    public static Value[] Arguments(AnnotatedMethod method) =>
        [.. method.Symbol.Parameters.Select(parameter => ArgumentFor(parameter, method))];

    private static Scope Start(Session session, Ledger ledger)
    {
        var rows = new RowSpace(session.Cancellation);
        var columns = new ColumnTable(rows) { SharesColumns = !session.Function.HasTwoTypes };
        return new Scope(session, rows) { Columns = columns, Ledger = ledger };
    }

    private static RowFunction Decompose(Scope scope, RowSum function, Use[] uses)
    {
        HashSet<Variable> used = [.. uses.Select(use => use.Variable)];
        static Variable VariableOf(Quantity column) => (Variable)((RowSum)column).Weight!.Value.Top!;
        Variable[] VariablesOf(List<Quantity> columns) => [.. columns.Select(VariableOf).Where(used.Contains)];
        Variable[] compared = VariablesOf(scope.Ledger!.Compared);
        Variable[] computed = VariablesOf(scope.Ledger.Computed);
        HashSet<int> onlyCompared =
            [.. compared.Select(each => each.Column).Except(computed.Select(each => each.Column))];
        IEnumerable<Column> columns =
            scope.Columns!.Columns.Select((column, i) => column with { MayBeInfinite = onlyCompared.Contains(i) });
        return new RowFunction(columns.ToValueList(), RowDecomposition.Of(function, uses, compared.Union(computed)));
    }

    private static Opaque ArgumentFor(IParameterSymbol parameter, AnnotatedMethod method) => parameter.Ordinal switch
    {
        0 => new Opaque(Snippet.Item(Sides.Left), parameter.Type),
        1 => new Opaque(Snippet.Item(Sides.Right), method.Symbol.Parameters[method.HasTwoTypes ? 1 : 0].Type),
        _ => new Opaque(Snippet.Shared(Contexts.Escape(parameter.Name)), parameter.Type),
    };
}
