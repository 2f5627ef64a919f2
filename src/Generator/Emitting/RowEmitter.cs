using RangeF.Generator.Algebra;
using RangeF.Generator.Model;

namespace RangeF.Generator.Emitting;

/// <summary>
/// Writes a function over columns. The columns stand in the user's type, where they can see private members, and go
/// into the slots of the terms, which a helper makes once. A function of two numbers also keeps its lines.
/// </summary>
internal sealed class RowEmitter(GeneratedFile file, Member member, RowFunction function, PlaneEmitter? lines = null)
{
    private const string Runtime = "global::RangeF.CompilerServices";

    private readonly CodeWriter _writer = file.Writer;
    private readonly string _prefix = file.Host.HidesRuntime ? Runtime + "." : "";

    public void Write(string formula)
    {
        WriteImports();
        file.OpenHost();
        file.WriteDocumentation(formula, Costs.Of(function.Decomposition));
        string arguments = string.Join(", ", member.Parameters.Select(parameter => parameter.Name));
        if (arguments == "")
            WriteProperty();
        else
            WriteColumns($"{GeneratedFile.Header(member)} =>", ";");

        // An argument may have the member's name, so the call goes by the type's.
        string call = $"{member.Home}.{member.Name}{(arguments == "" ? "" : $"({arguments})")}";
        (string before, string after) = Results.Conversion(member.Sum, member.Result);
        file.WritePartialMethod(
            $"{before}{_prefix}GeneratedFunction.Evaluate({call}, {member.Names.X}, {member.Names.Y}){after}");

        file.OpenHelper(Texts.Abridge(formula));
        new RowTermEmitter(_writer, member, function).Write(formula);
        if (lines is not null)
        {
            _writer.Line().Line("// The same as mathematics, whose lines the reductions need.");
            lines.WriteTerms();
        }

        file.WriteMaps();
        _writer.CloseAll();
    }

    private void WriteImports()
    {
        IEnumerable<string> extensions = function.UsedColumns.SelectMany(index => function.Columns[index].Code.Imports);
        string[] directives =
        [
            .. file.Host.HidesRuntime ? [] : new[] { $"using {Runtime};" },
            .. new SortedSet<string>(extensions, StringComparer.Ordinal).Select(type => $"using static {type};"),
        ];
        foreach (string directive in directives)
            _writer.Line(directive);
    }

    /// <summary>It is made on first use, so that a static field of the same type can use it in any order.</summary>
    private void WriteProperty()
    {
        string field = "__" + member.Name.TrimStart('@');
        string nullable = file.Host.Language >= 8 ? "?" : "";
        WriteColumns($"{GeneratedFile.Header(member)} => {field} ?? ({field} =", ");");
        _writer.Line().Line(GeneratedFile.Marker).Line($"private static {member.Type}{nullable} {field};");
    }

    private void WriteColumns(string header, string end)
    {
        string[] columns = [.. function.UsedColumns.Select(index => Creation(function.Columns[index]))];
        _writer.Line(header);
        _writer.Line("// The columns run as C#, never for each pair. Their warnings show where you wrote them.", 1);
        _writer.Line("#pragma warning disable", 1);
        string start = $"{file.Helper}.Formula.Over{member.TypeArguments}(";
        if (lines is not null)
        {
            start = $"{_prefix}GeneratedFunction.WithLines({file.Helper}.Function, {start}";
            end = ")" + end;
        }

        _writer.List(start, columns, ")" + end, 1);
        _writer.Line("#pragma warning restore", 1);
    }

    private string Creation(Column column)
    {
        bool isRight = column.Code.Side == Sides.Right;
        string name = isRight ? member.Names.Y : member.Names.X;
        string type = isRight ? member.OtherItem ?? member.Item : member.Item;
        HashSet<string> taken = [.. member.Parameters.Select(parameter => parameter.Name.TrimStart('@'))];
        string item = Names.Unused(name, taken);
        string code = column.Code.Write(item, taken);
        string text = CodeWriter.Literal(Texts.Abridge(column.Source.Describe(name)));
        string creation = column switch
        {
            { Code.Side: Sides.Shared } => $"Shared({text}, () => {code})",
            { Key: { } key } => $"Key<{type}, {key.Type}>({text}, {item} => {code}"
                + (key.Comparer is null ? ")" : $", {key.Comparer})"),
            { Code.IsPlain: true } => $"Field({text}, (in {type} {item}) => {code})",
            _ => $"Number({text}, ({type} {item}) => {code})",
        };
        return $"{_prefix}Operand.{creation}{(column.MayBeInfinite ? ".OrInfinite()" : "")}";
    }
}
