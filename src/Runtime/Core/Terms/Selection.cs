using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Ranking;

namespace RangeF.Core.Terms;

/// <summary>Copies some items' columns. A column is copied only for the sides on which a function reads it.</summary>
internal static class Selection
{
    /// <summary>The two transfers may be one.</summary>
    public static Column?[] Of(
        CompiledFormula function, Column?[] columns, Transfer left, Transfer right, Arena arena, Work work)
    {
        HashSet<(int Column, Transfer Side)> needed = [];
        foreach (CompiledTerm term in function.Terms)
        {
            Need(term.LeftMask, term.RightMask);
            foreach (WeightProduct product in term.Weights)
                Need(product.Left, product.Right);

            foreach (CompiledTest test in term.Tests)
                Need(function.Keys[test.Keys].Left, function.Keys[test.Keys].Right);
        }

        var copies = new Column?[columns.Length];
        foreach (IGrouping<int, Transfer> sides in needed.GroupBy(each => each.Column, each => each.Side))
            copies[sides.Key] = columns[sides.Key]!.Select([.. sides], arena, work);

        return copies;

        void Need(Node leftNode, Node rightNode)
        {
            NeedOn(leftNode, left);
            NeedOn(rightNode, right);
        }

        void NeedOn(Node node, Transfer side)
        {
            if (node.Operation == Operation.Read)
                needed.Add((node.Column, side));

            foreach (Node input in node.Inputs)
                NeedOn(input, side);
        }
    }
}
