using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Simd;

namespace RangeF.Core.Terms;

/// <summary>
/// Computes a function's nodes on consecutive items of a dataset, exactly, a block at a time. Positions count from its
/// start. One thread at a time may use it.
/// </summary>
/// <param name="data">The columns and the function.</param>
/// <param name="start">The first item.</param>
/// <param name="length">The number of items.</param>
/// <param name="arena">For what it keeps for all its items.</param>
/// <param name="blocks">For the current block. It is reset for each.</param>
internal sealed unsafe class Stretch(Dataset data, int start, int length, Arena arena, Arena blocks)
{
    // What a block's nodes take for each item, roughly.
    private const int StepsPerItem = 4;

    private readonly NodeState[] _nodes = new NodeState[data.Function.NodeCount];

    // Of a copy for another thread, so that only one of them passes over a column for its precision.
    private Stretch? _origin;
    private int _blockNumber;
    private int _blockStart;

    public CompiledFormula Function => data.Function;

    public int Length => length;

    public Arena Arena => arena;

    public Arena Blocks => blocks;

    public int BlockLength { get; private set; }

    /// <summary>The same items, with nothing kept yet.</summary>
    public Stretch In(Arena other) => new(data, start, length, other, blocks);

    /// <summary>The column that a node merely reads, if that has keys.</summary>
    public KeyedColumn? ColumnOf(Node node) =>
        node.Operation == Operation.Read ? data.Columns[node.Column] as KeyedColumn : null;

    public Buffer<long> KeysOf(KeyedColumn column) => column.Keys.Slice(start, length);

    public Precision PrecisionOf(Node node) =>
        _nodes[node.Index].Precision ??= _origin?.Shared(node) ?? FindPrecision(node);

    /// <summary>Of what one of these items adds with any one of some right items.</summary>
    public Precision PairPrecision(Stretch right)
    {
        Precision pair = Precision.Zero;
        foreach (CompiledTerm term in Function.Terms)
        {
            foreach (WeightProduct each in term.Weights)
                pair += each.Coefficient.Precision * PrecisionOf(each.Left) * right.PrecisionOf(each.Right);
        }

        return pair;
    }

    /// <summary>
    /// Makes the block that starts at a position the current one. It ends no later than <paramref name="end"/>.
    /// </summary>
    public void MoveTo(int position, int end)
    {
        blocks.Reset();
        _blockNumber++;
        _blockStart = position;
        BlockLength = Math.Min(Digits.BlockLength, end - position);
    }

    /// <summary>On the current block.</summary>
    [MethodImpl(Jit.Inline)]
    public ref readonly Digits ValueOf(Node node)
    {
        ref NodeState state = ref _nodes[node.Index];
        if (state.BlockNumber != _blockNumber)
        {
            state.Value = Compute(node);
            state.BlockNumber = _blockNumber;
        }

        return ref state.Value;
    }

    /// <summary>
    /// Writes a limb of a node on the current block, and returns false only if it is zero throughout.
    /// </summary>
    public bool WriteLimbs(Node node, Limb limb, Buffer<long> parts)
    {
        if (limb != Limb.From(0) || !IsWholeLine(node))
            return ValueOf(node).WriteLimbs(limb, parts);

        WriteLine(node, parts);
        return true;
    }

    /// <summary>Visits every block.</summary>
    public BlockEnumerator EachBlock(Work work) => new(this, work);

    /// <summary>The same on all threads, each with a stretch of its own to compute nodes in.</summary>
    public void ForBlocks(Work work, Action<Stretch, int> task) => ForStrides(work, (items, from, to) =>
    {
        for (int first = from; first < to; first += Digits.BlockLength)
        {
            items.MoveTo(first, to);
            task(items, first);
        }

        work.Done((StepsPerItem - 1) * (to - from));
    });

    /// <summary>As <see cref="Work.ForStrides(int, Action{int, int})"/>, with a stretch for each thread.</summary>
    public void ForStrides(Work work, Action<Stretch, int, int> task)
    {
        if (work.RunsFor(length) == 1)
        {
            foreach ((int from, int to) in work.Strides(length))
                task(this, from, to);

            return;
        }

        work.ForStrides(length, (from, to) =>
        {
            using var own = new Arena();
            task(new Stretch(data, start, length, own, own) { _origin = this }, from, to);
        });
    }

    /// <summary>−1 for each item where a node is not zero, and else 0.</summary>
    public Buffer<sbyte> MaskOf(Node node, Work work)
    {
        if (_nodes[node.Index].Mask.IsMissing)
        {
            Buffer<sbyte> mask = arena.Take<sbyte>(length);
            ForBlocks(work, (items, from) => items.WriteMask(node, mask.Start + from));
            _nodes[node.Index].Mask = mask;
        }

        return _nodes[node.Index].Mask;
    }

    [MethodImpl(Jit.Hot)]
    private void WriteMask(Node node, sbyte* mask)
    {
        Buffer<long> signs = blocks.Take<long>(BlockLength);
        ValueOf(node).WriteSigns(signs);
        NarrowToMask(signs, mask);
    }

    [MethodImpl(Jit.Inline)]
    private static void NarrowToMask(Buffer<long> signs, sbyte* mask)
    {
        int lanes = Vector<long>.Count;
        for (int i = 0; i < signs.Length; i += Vector<sbyte>.Count)
        {
            Vector<short> first = Vector.Narrow(Pair(i, signs), Pair(i + 2 * lanes, signs));
            Vector<short> second = Vector.Narrow(Pair(i + 4 * lanes, signs), Pair(i + 6 * lanes, signs));
            Vector.Narrow(first, second).Store(mask + i);
        }

        [MethodImpl(Jit.Inline)]
        static Vector<int> Pair(int i, Buffer<long> signs) => i >= signs.Length
            ? default
            : ~Vector.Equals(
                Vector.Narrow(Vector.Load(signs.Start + i), Vector.Load(signs.Start + i + Vector<long>.Count)),
                default);
    }

    /// <summary>
    /// Whether a node only adds up whole multiples of integer columns, which needs no digits modulo 2⁶⁴.
    /// </summary>
    private bool IsWholeLine(Node node) => _nodes[node.Index].IsWholeLine ??= node.Coefficients.Length > 0
        ? node.Inputs.All(input => input.IsOne || ColumnOf(input) is IntegerColumn)
            && node.Coefficients.All(coefficient => coefficient.Precision.Low >= 0)
        : ColumnOf(node) is IntegerColumn;

    [MethodImpl(Jit.Hot)]
    private void WriteLine(Node node, Buffer<long> values)
    {
        for (int k = 0; k < Math.Max(node.Inputs.Length, 1); k++)
        {
            bool isBare = node.Inputs.Length == 0;
            var factor = new Vector<long>(isBare ? 1 : long.CreateTruncating(node.Coefficients[k].Value.Numerator));
            var kept = new Vector<long>(k == 0 ? 0 : -1);
            KeyedColumn? column = ColumnOf(isBare ? node : node.Inputs[k]);
            long* keys = column is null ? null : column.Keys.Start + start + _blockStart;
            for (int i = 0; i < values.Length; i += Vector<long>.Count)
            {
                Vector<long> part = keys is null ? factor : factor * Vector.Load(keys + i);
                ((Vector.Load(values.Start + i) & kept) + part).Store(values.Start + i);
            }
        }
    }

    private Precision Shared(Node node)
    {
        lock (_nodes)
            return PrecisionOf(node);
    }

    private Precision FindPrecision(Node node)
    {
        if (node.IsFlag)
            return Precision.One;

        if (node.Operation == Operation.Read)
            return data.Columns[node.Column]!.PrecisionOf(start, length);

        if (node.Operation == Operation.Product)
            return PrecisionOf(node.Inputs[0]) * PrecisionOf(node.Inputs[1]);

        Precision sum = Precision.Zero;
        for (int k = 0; k < node.Inputs.Length; k++)
            sum += node.Coefficients[k].Precision * PrecisionOf(node.Inputs[k]);

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    private Digits Compute(Node node)
    {
        switch (node.Operation)
        {
            case Operation.Constant:
                return Dyadic.One.ToDigits(blocks);
            case Operation.Read:
                return data.Columns[node.Column]!.Load(start + _blockStart, BlockLength, PrecisionOf(node), blocks);
            case Operation.IsPositive or Operation.IsZero:
                return Test(node);
            case Operation.Sum when node.Inputs is [{ IsOne: true }]:
                return node.Coefficients[0].ToDigits(blocks);
        }

        var sum = new DigitSum(BlockLength, blocks);
        if (node.Operation == Operation.Product)
            sum.AddProduct(ValueOf(node.Inputs[0]), ValueOf(node.Inputs[1]));

        for (int k = 0; k < node.Coefficients.Length; k++)
            sum.AddProduct(node.Coefficients[k].ToDigits(blocks), ValueOf(node.Inputs[k]));

        return sum.ToDigits();
    }

    [MethodImpl(Jit.Hot)]
    private Digits Test(Node node)
    {
        Buffer<long> flags = blocks.Take<long>(Digits.Padded(BlockLength));
        if (IsWholeLine(node.Inputs[0]) && PrecisionOf(node.Inputs[0]).High < 64)
            WriteLine(node.Inputs[0], flags);
        else
            ValueOf(node.Inputs[0]).WriteSigns(flags);

        bool testsZero = node.Operation == Operation.IsZero;
        for (int i = 0; i < flags.Length; i += Vector<long>.Count)
        {
            Vector<long> signs = Vector.Load(flags.Start + i);
            (-(testsZero ? Vector.Equals(signs, default) : Vector.GreaterThan(signs, default))).Store(flags.Start + i);
        }

        return new Digits(flags.Start, flags.Length, 0, 1, 1);
    }

    public struct BlockEnumerator(Stretch stretch, Work work)
    {
        /// <summary>The block's first position.</summary>
        public int Current { get; private set; } = -Digits.BlockLength;

        public readonly BlockEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            Current += Digits.BlockLength;
            if (Current >= stretch.Length)
                return false;

            stretch.MoveTo(Current, stretch.Length);
            work.Done(StepsPerItem * stretch.BlockLength);
            return true;
        }
    }

    private struct NodeState
    {
        public int BlockNumber;
        public Digits Value;
        public Precision? Precision;
        public bool? IsWholeLine;
        public Buffer<sbyte> Mask;
    }
}
