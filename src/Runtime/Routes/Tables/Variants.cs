using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Cases;
using RangeF.Core.Exact;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Routes.Tables;

/// <summary>
/// A function as the equalities that all its terms share, and the rest in two variants that give the same sums. By
/// term, the rest suits sorts and trees. By case, it suits visiting few pairs. Threads may share it.
/// </summary>
internal sealed class Variants
{
    // Each case is a pass of its own.
    private const int MostCases = 64;

    // The vector pass takes one more, for the order of the two rows.
    private const int MostCaseComparisons = VectorPass.MostComparisons - 1;

    private static readonly ConditionalWeakTable<CompiledFormula, Variants> Known = [];

    private readonly Lazy<CompiledFormula?> _byCase;
    private readonly Lazy<Variants> _laterRows;
    private readonly Lazy<Variants> _otherRows;

    private Variants(CompiledFormula? key, CompiledFormula byTerm, Func<CompiledFormula?> byCase)
    {
        Key = key;
        ByTerm = byTerm;
        _byCase = new(byCase, LazyThreadSafetyMode.PublicationOnly);
        _laterRows = new(
            () => WithRowTests([(Operator.Less, 1)], [(Operator.Less, 1)]), LazyThreadSafetyMode.PublicationOnly);
        _otherRows = new(
            () => WithRowTests([(null, 1), (Operator.Equal, -1)], [(Operator.Less, 1), (Operator.Greater, 1)]),
            LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>One term with just the shared equalities, if there are any.</summary>
    public CompiledFormula? Key { get; }

    public CompiledFormula ByTerm { get; }

    /// <summary>Null if the cases are too many, or too long.</summary>
    public CompiledFormula? ByCase => _byCase.Value;

    /// <summary>Counts only where the right item's row is the later one. The rows are a further column.</summary>
    public Variants LaterRows => _laterRows.Value;

    /// <summary>The same where the two rows differ.</summary>
    public Variants OtherRows => _otherRows.Value;

    public static Variants Of(CompiledFormula function, Dictionary<Node, bool> knownFlags) => knownFlags.Count == 0
        ? Known.GetValue(function, plain => Make(plain, []))
        : Make(function, knownFlags);

    /// <summary>The index of the column of rows.</summary>
    public static int RowColumn(CompiledFormula function) => function.Formula.ReadOrder.Sources.Count;

    private static Variants Make(CompiledFormula function, Dictionary<Node, bool> knownFlags)
    {
        List<CompiledTest> shared = function.Terms.Count == 0 ? [] : function.Terms[0].Equalities.FindAll(
            test => function.Terms.TrueForAll(term => term.Equalities.Contains(test)));
        if (shared.Count == 0 && knownFlags.Count == 0)
            return new Variants(null, function, () => CasesOf(function));

        var rewriter = new Rewriter(function);
        CompiledFormula? key =
            shared.Count == 0 ? null : rewriter.With([new CompiledTerm(shared, [], rewriter.One, rewriter.One, [])]);
        CompiledFormula byTerm = rewriter.With(
            from term in function.Terms
            let equalities = term.Equalities.FindAll(test => !shared.Contains(test))
            group (equalities, term) by string.Join(' ', equalities.Concat(term.Orders)) into alike
            let weight = Polynomial.Sum(alike.Select(each => rewriter.WeightOf(each.term, knownFlags)))
            from merged in rewriter.TermsOf(alike.First().equalities, alike.First().term.Orders, weight)
            select merged);
        return new Variants(key, byTerm, () => CasesOf(byTerm));
    }

    private static CompiledFormula? CasesOf(CompiledFormula byTerm)
    {
        if (byTerm.Terms.Count <= 1)
            return byTerm;

        var rewriter = new Rewriter(byTerm);
        List<Case> cases = new CaseSplit(byTerm.Terms, rewriter).Cases(MostCases);
        return cases.TrueForAll(each => each.Weight is not null && each.Orders.Count <= MostCaseComparisons)
            ? rewriter.With(cases.SelectMany(each => rewriter.TermsOf(each.Equalities, each.Orders, each.Weight!)))
            : null;
    }

    /// <summary>Each term once for each test of the two rows, times that test's sign.</summary>
    private static CompiledFormula WithRowTests(CompiledFormula function, (Operator? Test, int Sign)[] tests)
    {
        var rewriter = new Rewriter(function);
        int rowKeys = function.Keys.Count;
        Node rows = rewriter.Column(RowColumn(function));
        return rewriter.With(
            tests.SelectMany(each => function.Terms.Select(term => WithTest(term, each.Test, each.Sign))),
            new KeyNodes(rows, rows));

        CompiledTerm WithTest(CompiledTerm term, Operator? test, int sign) => term with
        {
            Equalities = test is Operator.Equal ? [.. term.Equalities, new(test.Value, rowKeys)] : term.Equalities,
            Orders = test is null or Operator.Equal ? term.Orders : [.. term.Orders, new(test.Value, rowKeys)],
            Weights = term.Weights.ConvertAll(
                product => product with { Coefficient = new Dyadic(product.Coefficient.Value * new BigInteger(sign)) }),
        };
    }

    private Variants WithRowTests((Operator?, int)[] onTerms, (Operator?, int)[] onCases) =>
        new(null, WithRowTests(ByTerm, onTerms), () => ByCase is null ? null : WithRowTests(ByCase, onCases));
}
