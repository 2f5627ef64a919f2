using System.Numerics;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Predicates;

namespace RangeF.Core.Formulas;

/// <summary>An expression on the left item, and one on the right item.</summary>
internal sealed record Sides(Expression Left, Expression Right);

/// <summary>A comparison of the left item's key with the right item's.</summary>
internal sealed record FormulaTest(Operator Operator, Sides Keys);

/// <summary>The product of some tests, times a sum of products of weights.</summary>
internal sealed record FormulaTerm(FormulaTest[] Tests, Sides[] Weights);

/// <summary>What a source is in one query: a constant, or else a column in some unit.</summary>
/// <param name="Factor">The constant or the unit. Null stands for 1.</param>
/// <param name="IsConstant">Which of the two.</param>
internal readonly record struct Binding(Rational? Factor, bool IsConstant);

/// <summary>
/// A function, free of its types: a denominator times f is the sum of the terms. It is safe to share between threads.
/// </summary>
internal sealed class Formula
{
    // A query compiles once for each round of guards, and these are enough for a few rounds.
    private const int MostCompiled = 4;

    // Each holds only immutable values, so a thread that loses a race only repeats the work.
    private volatile ReadOrder? _readOrder;
    private volatile Source[]? _sources;
    private volatile CompiledFormula[] _compiled = [];
    private volatile bool _wasQueried;

    // The formula that holds no parameter's value, and so may be kept for ever. It may be this one.
    private readonly Formula _template;

    public Formula(string text, BigInteger denominator, FormulaTerm[] terms, LevelMaps maps, bool isSymmetric = false)
    {
        _template = this;
        Text = text;
        Denominator = denominator;
        Terms = terms;
        Maps = maps;
        IsSymmetric = isSymmetric;
    }

    /// <summary>A formula whose terms read slots, with a source in each slot.</summary>
    public Formula(Formula template, Func<int, Source> sourceIn)
        : this(template.Text, template.Denominator, template.Terms, template.Maps, template.IsSymmetric)
    {
        _template = template;
        _readOrder = template.ReadOrder;
        var sources = new Source[_readOrder.Sources.Count];
        for (int k = 0; k < sources.Length; k++)
            sources[k] = sourceIn(((Slot)_readOrder.Sources[k]).Index);

        _sources = sources;
    }

    public string Text { get; }

    public BigInteger Denominator { get; }

    public FormulaTerm[] Terms { get; }

    public LevelMaps Maps { get; }

    /// <summary>Whether f(a, b) = f(b, a) is proved.</summary>
    public bool IsSymmetric { get; }

    public ReadOrder ReadOrder => _readOrder ??= new ReadOrder(Terms);

    /// <summary>What a query reads, in the order of <see cref="ReadOrder.Sources"/>.</summary>
    public Source[] Sources => _sources ??= [.. ReadOrder.Sources];

    /// <summary>What the columns take, at most.</summary>
    public long BytesPerItem
    {
        get
        {
            long bytes = 0;
            foreach (Source source in Sources)
                bytes += source is SharedSource ? 0 : source.Storage == Storage.Wide ? 48 : 10;

            return bytes;
        }
    }

    /// <summary>
    /// Notes a query, and tells whether it is the first with these parameters. Compiling their values in may then be
    /// work for one query alone.
    /// </summary>
    public bool NoteQuery()
    {
        bool isFirst = !_wasQueried && _template != this;
        _wasQueried = true;
        return isFirst;
    }

    /// <summary>The terms for one query's data.</summary>
    public CompiledFormula Compile(Binding[] bindings)
    {
        // Terms with no parameter's value in them serve every value.
        Formula keeper = Array.Exists(bindings, binding => binding.IsConstant) ? this : _template;
        CompiledFormula[] known = keeper._compiled;
        foreach (CompiledFormula each in known)
        {
            if (each.IsFor(bindings))
                return each;
        }

        CompiledFormula compiled = new Compiler(_template, Sources, [.. bindings]).Compile(BytesPerItem);
        keeper._compiled = [compiled, .. known.AsSpan(0, Math.Min(known.Length, MostCompiled - 1))];
        return compiled;
    }
}
