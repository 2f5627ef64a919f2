using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;

namespace RangeF.Core.Terms;

/// <summary>
/// The terms' conditions on some left and some right items, made when first asked for. Terms that compare the same two
/// sides share their keys, and so their ranking. Where all do not fit the memory together, they come in waves of
/// consecutive terms, and a wave's keys end when the next starts. One thread at a time may use it.
/// </summary>
internal sealed class Conditions(Stretch left, Stretch right)
{
    private readonly KeyPair?[] _keys = new KeyPair[left.Function.Keys.Count];
    private readonly Conjunction?[] _conditions = new Conjunction[left.Function.Terms.Count];
    private Stretch _left = left;
    private Stretch _right = right;
    private Arena? _waveArena;
    private int _waveTerms;
    private int _wave;

    /// <summary>An upper bound on what the keys, ranks and masks of a wave of so many terms take.</summary>
    public static long BytesPerItem(CompiledFormula function, int waveTerms = int.MaxValue)
    {
        long allKeys = 0;
        foreach (KeyNodes nodes in function.Keys)
            allKeys += KeyBytes(nodes);

        long most = 0, keys = 0, own = 0;
        for (int index = 0; index < function.Terms.Count; index++)
        {
            if (index % waveTerms == 0)
                keys = own = 0;

            CompiledTerm term = function.Terms[index];
            keys += KeyBytes(function, term.Orders) + KeyBytes(function, term.Equalities);
            own += 24 * term.Orders.Count + 32 * term.Equalities.Count;
            most = Math.Max(most, Math.Min(keys, allKeys) + own);
        }

        return most;
    }

    /// <summary>The terms of a wave that takes at most so much, or else 1.</summary>
    public static int WaveTermsWithin(CompiledFormula function, double bytesPerItem)
    {
        int terms = Math.Max(function.Terms.Count, 1);
        while (terms > 1 && BytesPerItem(function, terms) > bytesPerItem)
            terms = (terms + 1) / 2;

        return terms;
    }

    /// <summary>Comes before the first condition. The arena is reset for each wave.</summary>
    public void UseWaves(int terms, Arena arena)
    {
        _waveArena = terms < _conditions.Length ? arena : null;
        _waveTerms = terms;
        _wave = -1;
    }

    /// <summary>Starts a term's wave, unless that is the current one.</summary>
    public void MoveTo(int term)
    {
        if (_waveArena is null || term / _waveTerms == _wave)
            return;

        _wave = term / _waveTerms;
        _waveArena.Reset();
        Array.Clear(_keys);
        Array.Clear(_conditions);
        bool isOneStretch = _left == _right;
        _left = _left.In(_waveArena);
        _right = isOneStretch ? _left : _right.In(_waveArena);
    }

    /// <summary>Of the term at an index, whose wave it starts.</summary>
    public Conjunction Of(int term, Work work)
    {
        MoveTo(term);
        return _conditions[term] ??= Make(_left.Function.Terms[term], work);
    }

    /// <summary>Of a test in the current wave.</summary>
    public KeyPair KeysOf(CompiledTest test, Work work)
    {
        KeyNodes nodes = _left.Function.Keys[test.Keys];
        return _keys[test.Keys] ??= new KeyMaker(_left, nodes.Left, _right, nodes.Right, work).Make();
    }

    private static int KeyBytes(KeyNodes keys) =>
        keys.Left != keys.Right ? 24 : keys.Left.Operation == Operation.Read ? 4 : 12;

    private static int KeyBytes(CompiledFormula function, List<CompiledTest> tests)
    {
        int bytes = 0;
        foreach (CompiledTest test in tests)
            bytes += KeyBytes(function.Keys[test.Keys]);

        return bytes;
    }

    /// <summary>Keys that are equal where all of some equalities hold, or null if there are none.</summary>
    public KeyPair? GroupsOf(List<CompiledTest> equalities, Work work)
    {
        KeyPair? group = null;
        foreach (CompiledTest equality in equalities)
        {
            KeyPair keys = KeysOf(equality, work);
            group = group is null ? keys : KeyPair.OfTuples(group.Narrow(work), keys.Narrow(work), _left.Arena, work);
        }

        return group;
    }

    /// <summary>The masks go into one predicate: the first comparison, or else the equality.</summary>
    private Conjunction Make(CompiledTerm term, Work work)
    {
        Buffer<sbyte> leftMask = term.LeftMask.IsOne ? default : _left.MaskOf(term.LeftMask, work);
        Buffer<sbyte> rightMask = term.RightMask.IsOne ? default : _right.MaskOf(term.RightMask, work);
        Predicate[] orders = term.Orders.Count == 0 ? [] : new Predicate[term.Orders.Count];
        for (int k = 0; k < orders.Length; k++)
        {
            orders[k] = new Predicate(KeysOf(term.Orders[k], work), term.Orders[k].Operator, leftMask, rightMask);
            leftMask = default;
            rightMask = default;
        }

        KeyPair? group = GroupsOf(term.Equalities, work);
        Predicate? sameGroup = group is null ? null : new Predicate(group, Operator.Equal, leftMask, rightMask);
        return new Conjunction(sameGroup, orders, _left.Function.Formula.Maps);
    }
}
