using System.Text.RegularExpressions;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>
/// Writes a function over columns. Its code stands in the user's type, where the columns can see private members:
/// first the columns, then their guards, and then the terms.
/// </summary>
internal sealed class RowEmitter
{
    private const string Runtime = "global::RangeF.CompilerServices", Maps = "BitLevels";
    private const int LongestLine = 100;

    private readonly GeneratedFile _file;
    private readonly CodeWriter _writer;
    private readonly Member _member;
    private readonly RowFunction _function;
    private readonly RowProse _prose;
    private readonly OperandNotation _code;
    private readonly string _prefix;

    // The local variable of each read, and all the names that are in use.
    private readonly List<string> _reads = [];
    private readonly HashSet<string> _taken;

    public RowEmitter(GeneratedFile file, Member member, RowFunction function)
    {
        _file = file;
        _writer = file.Writer;
        _member = member;
        _function = function;
        _prefix = file.Host.HidesRuntime ? Runtime + "." : "";
        _prose = new RowProse(function, member);
        _code = new OperandNotation(_reads, _prefix + "Operand");
        _taken = [.. member.Parameters.Select(parameter => parameter.Name.TrimStart('@'))];
    }

    private IEnumerable<int> UsedColumns =>
        _function.Decomposition.Reads.Select(read => read.Column).Distinct().OrderBy(i => i);

    public void Write()
    {
        WriteImports();
        _file.OpenHost();
        _file.WriteDocumentation(_prose.Formula(), Costs.Of(_function.Decomposition));
        string arguments = string.Join(", ", _member.Parameters.Select(parameter => parameter.Name));
        if (arguments == "")
            WriteProperty();
        else
            WriteFactory(GeneratedFile.Header(_member));

        // An argument may have the member's name, so the call goes by the type's.
        string function = $"{_member.Home}.{_member.Name}{(arguments == "" ? "" : $"({arguments})")}";
        (string before, string after) = Results.Conversion(_member.Sum, _member.Result);
        _file.WritePartialMethod(
            $"{before}{_prefix}GeneratedFunction.Evaluate({function}, {_member.Names.X}, {_member.Names.Y}){after}");

        _file.OpenHelpers();
        _writer.Line($"using {Runtime};").Line();
        _file.WriteMaps(_file.HelperAccess, _file.HelperName(Maps));
        _writer.CloseAll();
    }

    private void WriteImports()
    {
        IEnumerable<string> extensions = UsedColumns.SelectMany(column => _function.Columns[column].Code.Imports);
        string[] directives =
        [
            .. _file.Host.HidesRuntime ? [] : new[] { $"using {Runtime};" },
            .. new SortedSet<string>(extensions, StringComparer.Ordinal).Select(type => $"using static {type};"),
        ];
        foreach (string directive in directives)
            _writer.Line(directive);
    }

    /// <summary>It is made on first use, so that a static field of the same type can use it in any order.</summary>
    private void WriteProperty()
    {
        string name = _member.Name.TrimStart('@');
        string nullable = _file.Host.Language >= 8 ? "?" : "";
        _writer.Line($"{GeneratedFile.Header(_member)} => __{name} ?? (__{name} = __Create{name}());").Line();
        _writer.Line(GeneratedFile.Marker).Line($"private static {_member.Type}{nullable} __{name};").Line();
        _writer.Line(GeneratedFile.Marker);
        WriteFactory($"private static {_member.Type} __Create{name}()");
    }

    private void WriteFactory(string header)
    {
        RowDecomposition decomposition = _function.Decomposition;
        _writer.Open(header);
        WriteGuards(WriteColumns());
        _writer.Line($"// Each term is its conditions, times a sum of products "
            + $"(weight of {_member.Names.X}, weight of {_member.Names.Y}).");
        _writer.Line($"return {_prefix}GeneratedFunction.CreateForRows"
            + $"<{_member.Item}, {_member.Sum}, {_file.HelperPath(Maps)}>(");
        _writer.Line($"{CodeWriter.Literal(_prose.Formula())},", 1);
        _writer.Line($"denominator: {_code.Write(Expression.Of(decomposition.Denominator))},", 1);
        _writer.Line($"isSymmetric: {(decomposition.IsSymmetric ? "true" : "false")}{EndAfter(-1)}", 1);
        for (int i = 0; i < decomposition.Terms.Count; i++)
            WriteTerm(decomposition.Terms[i], EndAfter(i));

        _writer.Close();

        string EndAfter(int term) => term == decomposition.Terms.Count - 1 ? ");" : ",";
    }

    /// <summary>Gives the local variable of each column.</summary>
    private Dictionary<int, string> WriteColumns()
    {
        string item = Names.Unused(_member.Names.X, _taken);
        Dictionary<int, string> lambdas = [];
        HashSet<string> declared = [];
        foreach (int column in UsedColumns)
        {
            HashSet<string> inScope = [.. _taken];
            lambdas[column] = _function.Columns[column].Code.Write(item, inScope);
            declared.UnionWith(inScope);
        }

        _taken.UnionWith(declared);
        Dictionary<int, string> locals = [];
        _writer.Line("// The columns run as C#, never for each pair. Their warnings show where you wrote them.");
        _writer.Line("#pragma warning disable");
        foreach (int index in UsedColumns)
        {
            Column column = _function.Columns[index];
            locals[index] = Names.Unused(NameFor(column), _taken);
            _writer.Line($"var {locals[index]} = {_prefix}Operand.{Creation(column, item, lambdas[index])};");
        }

        _writer.Line("#pragma warning restore").Line();
        return locals;
    }

    private string Creation(Column column, string item, string code)
    {
        string side = column.Code.Side == Sides.Right ? _member.Names.Y : _member.Names.X;
        string text = CodeWriter.Literal(Texts.Abridge(column.Source.Describe(side)));
        return column switch
        {
            { Code.Side: Sides.Shared } => $"Shared({text}, () => {code})",
            { Key: { } key } => $"Key<{_member.Item}, {key.Type}>({text}, {item} => {code}"
                + (key.Comparer is null ? ")" : $", {key.Comparer})"),
            _ => $"Number({text}, ({_member.Item} {item}) => {code})",
        };
    }

    /// <summary>A name after the first members that a column mentions, as parentId for a.Parent.Id.</summary>
    private string NameFor(Column column)
    {
        const int MostWords = 3;
        IEnumerable<string> words = Regex.Matches(column.Source.Describe(""), @"\b\p{L}\w*")
            .Cast<Match>()
            .Take(MostWords)
            .Select(word => Capitalised(word.Value));
        string name = string.Concat(words);
        if (name == "")
            return column.Source.Describe("") == "" ? "item" : "column";

        name = char.ToLowerInvariant(name[0]) + name.Substring(1);
        return _taken.Contains(name) || name == "value" ? name + "Column" : name;
    }

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word.Substring(1);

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
            ? $"new {_prefix}PairCondition[0]"
            : $"new[] {{ {string.Join(", ", term.Conditions.Select(Condition))} }}";
        string[] parts =
            [conditions, .. term.Weights.Select(product => $"({Bare(product.Left)}, {Bare(product.Right)})")];
        _writer.Line($"// {CodeWriter.Comment(Texts.Abridge(_prose.Write(term)))}", 1);
        if (string.Join(", ", parts) is { Length: <= LongestLine } line)
        {
            _writer.Line($"{_prefix}RowTerm.Of({line}){end}", 1);
            return;
        }

        _writer.Line($"{_prefix}RowTerm.Of(", 1);
        for (int i = 0; i < parts.Length; i++)
            _writer.Line(parts[i] + (i == parts.Length - 1 ? ")" + end : ","), 2);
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
        return $"{_prefix}PairCondition.{name}({Bare(condition.Left * sign)}, {Bare(condition.Right * sign)})";
    }
}
