using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Core.Terms;

/// <summary>
/// The terms' conditions on some left and some right items, made when first asked for. Terms that compare the same two
/// sides share their keys, and so their ranking. One thread at a time may use it.
/// </summary>
internal sealed class Conditions(Stretch left, Stretch right)
{
    private readonly KeyPair?[] _keys = new KeyPair[left.Function.Keys.Count];
    private readonly Conjunction?[] _conditions = new Conjunction[left.Function.Terms.Count];

    /// <summary>An upper bound on what a function's keys, ranks and masks take.</summary>
    public static long BytesPerItem(CompiledFormula function)
    {
        long bytes = 0;
        foreach (KeyNodes keys in function.Keys)
            bytes += keys.Left != keys.Right ? 24 : keys.Left.Operation == Operation.Read ? 4 : 12;

        foreach (CompiledTerm term in function.Terms)
            bytes += 24 * term.Orders.Count + 32 * term.Equalities.Count;

        return bytes;
    }

    /// <summary>Of the term at an index.</summary>
    public Conjunction Of(int term, Work work) => _conditions[term] ??= Make(left.Function.Terms[term], work);

    public KeyPair KeysOf(CompiledTest test, Work work)
    {
        KeyNodes nodes = left.Function.Keys[test.Keys];
        return _keys[test.Keys] ??= new KeyMaker(left, nodes.Left, right, nodes.Right, work).Make();
    }

    /// <summary>The masks go into one predicate: the first comparison, or else the equality.</summary>
    private Conjunction Make(CompiledTerm term, Work work)
    {
        Buffer<sbyte> leftMask = term.LeftMask.IsOne ? default : left.MaskOf(term.LeftMask, work);
        Buffer<sbyte> rightMask = term.RightMask.IsOne ? default : right.MaskOf(term.RightMask, work);
        Predicate[] orders = term.Orders.Count == 0 ? [] : new Predicate[term.Orders.Count];
        for (int k = 0; k < orders.Length; k++)
        {
            orders[k] = new Predicate(KeysOf(term.Orders[k], work), term.Orders[k].Operator, leftMask, rightMask);
            leftMask = default;
            rightMask = default;
        }

        KeyPair? group = null;
        foreach (CompiledTest equality in term.Equalities)
        {
            KeyPair keys = KeysOf(equality, work);
            group = group is null ? keys : KeyPair.OfTuples(group.Narrow(work), keys.Narrow(work), left.Arena, work);
        }

        Predicate? sameGroup = group is null ? null : new Predicate(group, Operator.Equal, leftMask, rightMask);
        return new Conjunction(sameGroup, orders, left.Function.Formula.Maps);
    }
}
