using RangeF.Core.Columns;

namespace RangeF.Core.Formulas;

/// <summary>One place where f reads a source: on the left or the right item, under a guard or none.</summary>
/// <param name="IsLeft">The side.</param>
/// <param name="Guard">The index in <see cref="ReadOrder.Guards"/>.</param>
internal sealed record Use(bool IsLeft, int? Guard);

/// <summary>Uses of one source that can be read together.</summary>
internal sealed record ReadTurn(int Source, List<Use> Uses);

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

        foreach (List<ReadTurn> turns in search.TurnsByDepth)
            Turns.AddRange(turns);
    }

    public List<Source> Sources { get; } = [];

    public List<Expression> Guards { get; } = [];

    public List<ReadTurn> Turns { get; } = [];

    private static int IndexOrAdd<T>(List<T> list, T item)
    {
        if (!list.Contains(item))
            list.Add(item);

        return list.IndexOf(item);
    }

    /// <summary>An expression's depth is the number of turns, one after another, that its value waits for.</summary>
    private sealed class Search(ReadOrder order)
    {
        private readonly Dictionary<Expression, int> _leftDepths = [];
        private readonly Dictionary<Expression, int> _rightDepths = [];

        public List<List<ReadTurn>> TurnsByDepth { get; } = [];

        public void Visit(Sides sides)
        {
            DepthOf(sides.Left, isLeft: true);
            DepthOf(sides.Right, isLeft: false);
        }

        private int DepthOf(Expression? expression, bool isLeft)
        {
            Dictionary<Expression, int> depths = isLeft ? _leftDepths : _rightDepths;
            int depth = 0;
            if (expression is null || depths.TryGetValue(expression, out depth))
                return depth;

            depth = Math.Max(DepthOf(expression.First, isLeft), DepthOf(expression.Second, isLeft));
            if (expression.Source is { } source)
            {
                int? guard = expression.First is null ? null : IndexOrAdd(order.Guards, expression.First);
                TurnFor(IndexOrAdd(order.Sources, source), depth).Uses.Add(new Use(isLeft, guard));
                depth++;
            }

            return depths[expression] = depth;
        }

        private ReadTurn TurnFor(int source, int depth)
        {
            if (depth == TurnsByDepth.Count)
                TurnsByDepth.Add([]);

            ReadTurn? turn = TurnsByDepth[depth].Find(each => each.Source == source);
            if (turn is null)
            {
                turn = new ReadTurn(source, []);
                TurnsByDepth[depth].Add(turn);
            }

            return turn;
        }
    }
}
