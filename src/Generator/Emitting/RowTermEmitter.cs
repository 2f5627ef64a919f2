using System.Text.RegularExpressions;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>Writes the terms of a function over columns: a slot for each column, their guards, and the terms.</summary>
internal sealed class RowTermEmitter
{
    private readonly CodeWriter _writer;
    private readonly Member _member;
    private readonly RowFunction _function;
    private readonly OperandNotation _code;

    // The local variable of each read, and all the names that are in use.
    private readonly List<string> _reads = [];
    private readonly HashSet<string> _taken = [];

    public RowTermEmitter(CodeWriter writer, Member member, RowFunction function)
    {
        _writer = writer;
        _member = member;
        _function = function;
        _code = new OperandNotation(_reads);
    }

    public void Write(string formula)
    {
        RowDecomposition decomposition = _function.Decomposition;
        _writer.Line("public static readonly RowFormula Formula = CreateFormula();").Line();
        _writer.Open("private static RowFormula CreateFormula()");
        WriteGuards(WriteSlots());
        _writer.Line("// Each term is its conditions, times a sum of products "
            + $"(weight of {_member.Names.X}, weight of {_member.Names.Y}).");
        _writer.Line($"return RowFormula.Of<{GeneratedFile.Maps}>(");
        _writer.Line($"{CodeWriter.Literal(formula)},", 1);
        _writer.Line($"denominator: {_code.Write(Expression.Of(decomposition.Denominator))},", 1);
        _writer.Line($"isSymmetric: {(decomposition.IsSymmetric ? "true" : "false")}{EndAfter(-1)}", 1);
        for (int i = 0; i < decomposition.Terms.Count; i++)
            WriteTerm(decomposition.Terms[i], EndAfter(i));

        if (decomposition.Checks.Count > 0)
        {
            _writer.Line("// This adds nothing, but has these columns read, so that a NaN in them is refused.", 1);
            _writer.List("RowTerm.Of(", ["new PairCondition[0]", .. decomposition.Checks.Select(Check)], "));", 1);
        }

        _writer.Close();

        string EndAfter(int term) =>
            term == decomposition.Terms.Count - 1 && decomposition.Checks.Count == 0 ? ");" : ",";

        string Check(Reference read) => decomposition.Reads[read.Index].Side == Sides.Right
            ? $"(0, {_reads[read.Index]})"
            : $"({_reads[read.Index]}, 0)";
    }

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word.Substring(1);

    /// <summary>A name after the first members that a column mentions, as parentId for a.Parent.Id.</summary>
    private static string NameFor(Column column)
    {
        const int MostWords = 3;
        IEnumerable<string> words = Regex.Matches(column.Source.Describe(""), @"\b\p{L}\w*")
            .Cast<Match>()
            .Take(MostWords)
            .Select(word => Capitalised(word.Value));
        string name = string.Concat(words);
        if (name == "")
            return column.Source.Describe("") == "" ? "item" : "column";

        return char.ToLowerInvariant(name[0]) + name.Substring(1);
    }

    /// <summary>Gives the local variable of each column.</summary>
    private Dictionary<int, string> WriteSlots()
    {
        Dictionary<int, string> locals = [];
        foreach (int index in _function.UsedColumns)
        {
            string local = Names.Unused(NameFor(_function.Columns[index]), _taken);
            _writer.Line(FormattableString.Invariant($"var {local} = Operand.Slot({locals.Count});"));
            locals[index] = local;
        }

        _writer.Line();
        return locals;
    }

    private void WriteGuards(Dictionary<int, string> columns)
    {
        ValueList<ColumnRead> reads = _function.Decomposition.Reads;
        if (reads.Any(read => read.Guard is not null))
            _writer.Line("// These are read only for the items that their guards let through.");

        foreach (ColumnRead read in reads)
        {
            string local = columns[read.Column];
            if (read.Guard is { } guard)
            {
                string side = read.Side == Sides.Shared ? "guarded" : read.Side == Sides.Left ? "left" : "right";
                string guarded = Names.Unused(side + Capitalised(local), _taken);
                _writer.Line($"var {guarded} = {local}.Where({Bare(guard)});");
                local = guarded;
            }

            _reads.Add(local);
        }

        if (reads.Any(read => read.Guard is not null))
            _writer.Line();
    }

    private void WriteTerm(RowTerm term, string end)
    {
        string conditions = term.Conditions.Count == 0
            ? "new PairCondition[0]"
            : $"new[] {{ {string.Join(", ", term.Conditions.Select(Condition))} }}";
        string[] parts =
            [conditions, .. term.Weights.Select(product => $"({Bare(product.Left)}, {Bare(product.Right)})")];
        _writer.Line($"// {CodeWriter.Comment(Texts.Abridge(new RowProse(_function, _member).Write(term)))}", 1);
        _writer.List("RowTerm.Of(", parts, ")" + end, 1);
    }

    /// <summary>A lone comparison needs no brackets.</summary>
    private string Bare(Expression operand)
    {
        string code = _code.Write(operand);
        bool isComparison = operand.Addends is [{ Factors: [Indicator] }] && code[0] == '(';
        return isComparison ? code.Substring(1, code.Length - 2) : code;
    }

    /// <summary>The runtime has only >, ≥ and =, so u &lt; v is −u > −v.</summary>
    private string Condition(Indicator condition)
    {
        int sign = condition.Relation is Relation.Less or Relation.AtMost ? -1 : 1;
        string name = condition.Relation switch
        {
            Relation.Greater or Relation.Less => "Greater",
            Relation.AtLeast or Relation.AtMost => "AtLeast",
            _ => "Equal",
        };
        return $"PairCondition.{name}({Bare(condition.Left * sign)}, {Bare(condition.Right * sign)})";
    }
}
