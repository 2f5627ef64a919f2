using System.Numerics;
using RangeF.Core.Exact;
using RangeF.Core.Predicates;

namespace RangeF.Core.Formulas;

/// <summary>An expression on the left item, and one on the right item.</summary>
internal sealed record Sides(Expression Left, Expression Right);

/// <summary>A comparison of the left item's key with the right item's.</summary>
internal sealed record FormulaTest(Operator Operator, Sides Keys);

/// <summary>The product of some tests, times a sum of products of weights.</summary>
internal sealed record FormulaTerm(FormulaTest[] Tests, Sides[] Weights);

/// <summary>
/// A function, free of its types: a denominator times f is the sum of the terms. It is safe to share between threads.
/// </summary>
internal sealed class Formula(
    string text, BigInteger denominator, FormulaTerm[] terms, LevelMaps maps, bool isSymmetric = false)
{
    // Both are immutable, so a thread that loses a race only repeats the work.
    private volatile ReadOrder? _readOrder;
    private volatile CompiledFormula? _latest;

    public string Text => text;

    public BigInteger Denominator => denominator;

    public FormulaTerm[] Terms => terms;

    public LevelMaps Maps => maps;

    /// <summary>Whether f(a, b) = f(b, a) is proved.</summary>
    public bool IsSymmetric => isSymmetric;

    public ReadOrder ReadOrder => _readOrder ??= new ReadOrder(terms);

    /// <summary>
    /// The terms for one query's data. For each source, <paramref name="bindings"/> has its value if it is shared, and
    /// else the unit of its column. Null stands for 1.
    /// </summary>
    public CompiledFormula Compile(Rational?[] bindings)
    {
        if (_latest is { } latest && latest.IsFor(bindings))
            return latest;

        return _latest = new Compiler(this, [.. bindings]).Compile();
    }
}
