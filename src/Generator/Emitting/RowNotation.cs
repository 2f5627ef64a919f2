using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>Writes expressions over columns. Subclasses write them for people, or as code.</summary>
internal abstract class RowNotation
{
    public string Write(Expression sum) => Texts.Sum([.. sum.Addends.Select(Write)]);

    protected static string Symbol(Relation relation) => relation switch
    {
        Relation.Greater => ">",
        Relation.AtLeast => ">=",
        Relation.Less => "<",
        Relation.AtMost => "<=",
        _ => "==",
    };

    /// <summary>A number that is not negative.</summary>
    protected abstract string Write(Rational magnitude);

    protected abstract string Write(Reference reference);

    protected abstract string Write(Indicator indicator);

    private string Write(Addend addend)
    {
        Rational magnitude = addend.Coefficient.Magnitude;
        IEnumerable<string> factors = addend.Factors.Select(factor => factor switch
        {
            Reference reference => Write(reference),
            Indicator indicator => Write(indicator),
            Expression sum when magnitude == 1 && addend is { Factors.Count: 1, Coefficient.Sign: > 0 } => Write(sum),
            _ => $"({Write((Expression)factor)})",
        });
        IEnumerable<string> product =
            magnitude == 1 && addend.Factors.Count > 0 ? factors : factors.Prepend(Write(magnitude));
        return (addend.Coefficient.Sign < 0 ? "-" : "") + string.Join(" * ", product);
    }
}

/// <summary>For people, in the method's own names: [a.X > b.X] is 1 where that holds, and else 0.</summary>
internal sealed class RowProse(RowFunction function, Member member) : RowNotation
{
    public string Formula()
    {
        RowDecomposition decomposition = function.Decomposition;
        IEnumerable<string> names = [member.Names.X, member.Names.Y, .. member.Parameters.Select(each => each.Name)];
        string sum = Texts.Sum([.. decomposition.Terms.Select(Write)]);
        string quotient = decomposition.Denominator.IsOne ? sum : $"({sum}) / {(Rational)decomposition.Denominator}";
        return Texts.Abridge($"f({string.Join(", ", names)}) = {quotient}", GeneratedFile.LongestFormula);
    }

    public string Write(RowTerm term)
    {
        Expression weight = Expression.Sum(term.Weights.SelectMany(product => (product.Left * product.Right).Addends));
        return Write(term.Conditions.Count == 0 ? weight : weight * Expression.Of(1, [.. term.Conditions]));
    }

    protected override string Write(Rational magnitude) => magnitude.ToString();

    protected override string Write(Reference reference)
    {
        ColumnRead read = function.Decomposition.Reads[reference.Index];
        Column column = function.Columns[read.Column];
        string item = read.Side == Sides.Right ? member.Names.Y : member.Names.X;
        return column.Kind == ColumnKind.Flag
            ? $"[{column.Source.Describe(item)}]"
            : column.Source.Bracketed.Describe(item);
    }

    protected override string Write(Indicator indicator) =>
        $"[{Write(indicator.Left)} {Symbol(indicator.Relation)} {Write(indicator.Right)}]";
}

/// <summary>As the runtime's operands, whose comparisons are 0 or 1.</summary>
/// <param name="reads">The local variable of each read.</param>
internal sealed class OperandNotation(IReadOnlyList<string> reads) : RowNotation
{
    protected override string Write(Rational magnitude) =>
        magnitude <= long.MaxValue ? magnitude.ToString() : $"Operand.Parse(\"{magnitude}\")";

    protected override string Write(Reference reference) => reads[reference.Index];

    protected override string Write(Indicator indicator) => indicator.Relation == Relation.Equal
        ? $"Operand.AreEqual({Write(indicator.Left)}, {Write(indicator.Right)})"
        : $"({Write(indicator.Left)} {Symbol(indicator.Relation)} {Write(indicator.Right)})";
}
