using RangeF.Core.Columns;

namespace RangeF.Core.Formulas;

/// <summary>The first item of a pair or the second. The items of a single array are both.</summary>
[Flags]
internal enum Side
{
    Left = 1,
    Right = 2,
    Both = Left | Right,
}

/// <summary>One place where f reads a source: on the left or the right item, under a guard or none.</summary>
/// <param name="Side">The item.</param>
/// <param name="Guard">The index in <see cref="ReadOrder.Guards"/>.</param>
internal sealed record Use(Side Side, int? Guard);

/// <summary>Uses of one source that can be read together.</summary>
internal sealed record ReadTurn(int Source, List<Use> Uses)
{
    public bool IsUsedOn(Side sides)
    {
        foreach (Use use in Uses)
        {
            if ((use.Side & sides) != 0)
                return true;
        }

        return false;
    }

    /// <summary>Whether it needs every item on some sides.</summary>
    public bool IsUnguarded(Side sides)
    {
        foreach (Use use in Uses)
        {
            if (use.Guard is null && (use.Side & sides) != 0)
                return true;
        }

        return false;
    }
}

/// <summary>
/// A formula's sources, and an order of reading them in which each guard needs only what was read before it.
/// </summary>
internal sealed class ReadOrder
{
    public ReadOrder(FormulaTerm[] terms)
    {
        var search = new Search(this);
        foreach (FormulaTerm term in terms)
        {
            foreach (FormulaTest test in term.Tests)
                search.Visit(test.Keys);

            foreach (Sides weights in term.Weights)
                search.Visit(weights);
        }
    }

    public List<Source> Sources { get; } = [];

    public List<Expression> Guards { get; } = [];

    /// <summary>The guards of a round need only the rounds before it.</summary>
    public List<List<ReadTurn>> Rounds { get; } = [];

    private static int IndexOrAdd<T>(List<T> list, T item)
    {
        if (!list.Contains(item))
            list.Add(item);

        return list.IndexOf(item);
    }

    /// <summary>An expression's depth is the number of rounds that its value waits for.</summary>
    private sealed class Search(ReadOrder order)
    {
        private readonly Dictionary<Expression, int> _leftDepths = [];
        private readonly Dictionary<Expression, int> _rightDepths = [];

        public void Visit(Sides sides)
        {
            DepthOf(sides.Left, Side.Left);
            DepthOf(sides.Right, Side.Right);
        }

        private int DepthOf(Expression? expression, Side side)
        {
            Dictionary<Expression, int> depths = side == Side.Left ? _leftDepths : _rightDepths;
            int depth = 0;
            if (expression is null || depths.TryGetValue(expression, out depth))
                return depth;

            depth = Math.Max(DepthOf(expression.First, side), DepthOf(expression.Second, side));
            if (expression.Source is { } source)
            {
                int? guard = expression.First is null ? null : IndexOrAdd(order.Guards, expression.First);
                TurnFor(IndexOrAdd(order.Sources, source), depth).Uses.Add(new Use(side, guard));
                depth++;
            }

            return depths[expression] = depth;
        }

        private ReadTurn TurnFor(int source, int depth)
        {
            if (depth == order.Rounds.Count)
                order.Rounds.Add([]);

            ReadTurn? turn = order.Rounds[depth].Find(each => each.Source == source);
            if (turn is null)
            {
                turn = new ReadTurn(source, []);
                order.Rounds[depth].Add(turn);
            }

            return turn;
        }
    }
}
