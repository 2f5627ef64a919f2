using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;

namespace RangeF.Core.Terms;

/// <summary>Copies some items' columns. A column is copied only for the sides on which a function reads it.</summary>
internal sealed class Selection
{
    private readonly Dictionary<int, Interval> _needed = [];

    /// <summary>The intervals tell where each side's items will lie.</summary>
    public Selection(CompiledFormula function, Interval left, Interval right)
    {
        foreach (CompiledTerm term in function.Terms)
        {
            Need(term.LeftMask, left);
            Need(term.RightMask, right);
            foreach (WeightProduct product in term.Weights)
            {
                Need(product.Left, left);
                Need(product.Right, right);
            }

            foreach (CompiledTest test in term.Equalities.Concat(term.Orders))
            {
                Need(function.Keys[test.Keys].Left, left);
                Need(function.Keys[test.Keys].Right, right);
            }
        }
    }

    public Column?[] Of(Column?[] columns, Buffer<int> positions, Arena arena, Work work)
    {
        var selected = new Column?[columns.Length];
        foreach ((int column, Interval part) in _needed)
            selected[column] = columns[column]!.Select(positions, part.Start..part.End, arena, work);

        return selected;
    }

    private void Need(Node node, Interval side)
    {
        foreach (Node input in node.Inputs)
            Need(input, side);

        if (node.Operation == Operation.Read)
        {
            Interval before = _needed.GetValueOrDefault(node.Column, side);
            _needed[node.Column] = new Interval(Math.Min(before.Start, side.Start), Math.Max(before.End, side.End));
        }
    }
}
