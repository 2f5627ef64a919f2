using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Algebra.Rows;
using RangeF.Generator.Model;
using RangeF.Generator.Symbols;

namespace RangeF.Generator.Evaluation;

/// <summary>The columns of one function, and a log of where the code needs them.</summary>
internal sealed class ColumnTable(RowSpace rows)
{
    private readonly List<Column> _columns = [];
    private readonly List<Use> _uses = [];

    /// <summary>Whether the two items have one type, so that one column can serve both sides.</summary>
    public bool SharesColumns { get; init; }

    public IReadOnlyList<Column> Columns => _columns;

    public IReadOnlyList<Use> Uses => _uses;

    /// <summary>Set while the code is run on made-up rows: gives the value of a column. A key has no type.</summary>
    public Func<Column, ITypeSymbol?, Quantity>? Sample { get; init; }

    /// <summary>The code for a value of an ordered type as a number.</summary>
    public static Snippet NumberIn(Opaque value)
    {
        Snippet code = value.Snippet;
        if (value.Type.Clock() is { } clock)
            return code.Field(clock);

        return value.Type.Storage() is { } storage && !storage.IsSameAs(value.Type)
            ? code.Cast(storage.FullName()) with { IsPlain = code.IsPlain }
            : code;
    }

    /// <summary>
    /// A value of an ordered type as a number, needed for the pairs in <paramref name="reach"/>. Errors name it by its
    /// code, or by <paramref name="source"/>.
    /// </summary>
    public Quantity Read(Opaque value, Quantity reach, Snippet? source = null)
    {
        ColumnKind kind =
            value.Type.IsBool() ? ColumnKind.Flag : value.Type.IsReal() ? ColumnKind.Real : ColumnKind.Integer;
        var column = new Column(NumberIn(value), source ?? value.Snippet, kind, null);
        return Sample?.Invoke(column, value.Type) ?? Read(column, reach);
    }

    /// <summary>A number that two keys share exactly if they are equal.</summary>
    public Quantity Read(Snippet code, Key key, Quantity reach)
    {
        var column = new Column(code, code, ColumnKind.Integer, key);
        return Sample?.Invoke(column, null) ?? Read(column, reach);
    }

    /// <summary>Removes the uses since the log had a length, and gives them.</summary>
    public Use[] Withdraw(int length)
    {
        Use[] withdrawn = [.. _uses.Skip(length).Distinct()];
        _uses.RemoveRange(length, _uses.Count - length);
        return withdrawn;
    }

    /// <summary>Logs uses that were withdrawn, as far as they concern the pairs in <paramref name="reach"/>.</summary>
    public void Restore(IEnumerable<Use> uses, Quantity reach)
    {
        foreach (Use use in uses)
            _uses.Add(use with { Guard = use.Guard * ((RowSum)reach).Support(use.Variable.Side) });
    }

    private RowSum Read(Column column, Quantity reach)
    {
        Sides side = column.Code.Side;
        int index = _columns.FindIndex(known => known.Code.Text == column.Code.Text && known.Key == column.Key
            && (SharesColumns || known.Code.Side == side));
        if (index < 0)
        {
            index = _columns.Count;
            _columns.Add(column);
        }

        Variable variable = rows.Diagrams.Variable(index, column.Kind, side);
        _uses.Add(new Use(variable, ((RowSum)reach).Support(side)));
        return rows.Of(rows.Diagrams.Of(variable));
    }
}
