using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Simd;

namespace RangeF.Core.Terms;

/// <summary>
/// Runs the user's columns, on the caller's thread: each at most once for an item, and only for the items that some
/// guard lets through.
/// </summary>
internal readonly ref struct DatasetReader<T>
{
    // The user's code may be slow, so the cancellation is seen more often than in a light loop.
    private const int Stride = Work.Stride / 8;

    private readonly Formula _formula;
    private readonly Items<T> _left;
    private readonly Items<T> _right;
    private readonly Arena _arena;
    private readonly Work _work;
    private readonly Numberings _numberings = new();
    private readonly ColumnBuilder?[] _builders;
    private readonly Column?[] _columns;
    private readonly Rational?[] _bindings;

    private DatasetReader(Formula formula, Items<T> left, Items<T> right, Arena arena, Work work)
    {
        _formula = formula;
        _left = left;
        _right = right;
        _arena = arena;
        _work = work;
        int sources = formula.ReadOrder.Sources.Count;
        _builders = new ColumnBuilder[sources];
        _columns = new Column[sources];
        _bindings = new Rational?[sources];
    }

    private int Length => _right.Offset + _right.Values.Length;

    private bool IsOneArray => _right.Offset == 0 && _left.Values.Length == Length;

    /// <summary>The right items are the left ones, or follow them.</summary>
    public static Dataset Read(Formula formula, Items<T> left, Items<T> right, Arena arena, Work work)
    {
        var reader = new DatasetReader<T>(formula, left, right, arena, work);
        foreach (ReadTurn turn in formula.ReadOrder.Turns)
        {
            if (formula.ReadOrder.Sources[turn.Source] is SharedSource shared)
                reader.ReadShared(shared, turn);
            else
                reader.ReadColumn((ItemSource<T>)formula.ReadOrder.Sources[turn.Source], turn);
        }

        return reader.SoFar();
    }

    /// <summary>
    /// Without a branch, as guards often pass items at random: every index is written, and only a wanted one stays.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static Span<int> TakeUnread(
        ReadOnlySpan<sbyte> wanted, Span<sbyte> wasRead, int from, int to, Span<int> indices)
    {
        int count = 0;
        for (int index = from; index < to; index++)
        {
            indices[count] = index;
            count -= wanted[index] & ~wasRead[index];
            wasRead[index] |= wanted[index];
        }

        return indices[..count];
    }

    [MethodImpl(Jit.Hot)]
    private static unsafe void Include(Buffer<sbyte> mask, Buffer<sbyte> more)
    {
        for (int i = 0; i < mask.Length; i += Vector<sbyte>.Count)
            (Vector.Load(mask.Start + i) | Vector.Load(more.Start + i)).Store(mask.Start + i);
    }

    private Dataset SoFar() => new(_formula.Compile(_bindings), _columns, Length);

    private void ReadShared(SharedSource source, ReadTurn turn)
    {
        using var temporary = new Arena();
        if (_bindings[turn.Source] is null
            && (IsWanted(_left, true, turn, temporary) || IsWanted(_right, false, turn, temporary)))
        {
            _bindings[turn.Source] = source.Read();
        }
    }

    private bool IsWanted(Items<T> items, bool isLeft, ReadTurn turn, Arena temporary) =>
        HasUnguardedUse(turn, isLeft, !isLeft)
            || Wanted(items, isLeft, !isLeft, turn, temporary).Span.Contains<sbyte>(-1);

    private void ReadColumn(ItemSource<T> source, ReadTurn turn)
    {
        ColumnBuilder builder = _builders[turn.Source] ??= new ColumnBuilder(source.Storage, Length, _arena);
        if (builder.IsComplete)
            return;

        bool readsAll = HasUnguardedUse(turn, true, IsOneArray) && HasUnguardedUse(turn, IsOneArray, true);
        if (readsAll && builder.WasRead.IsMissing)
        {
            ReadAll(source, _left, builder);
            ReadAll(source, IsOneArray ? default : _right, builder);
        }
        else
        {
            builder.StartPartialReading();
            ReadWanted(source, _left, true, IsOneArray, turn, builder);
            ReadWanted(source, IsOneArray ? default : _right, false, true, turn, builder);
        }

        builder.IsComplete = readsAll;
        Column column = _columns[turn.Source] = builder.ToColumn(_work);
        _bindings[turn.Source] = column.DecimalPlaces == 0
            ? null
            : new Rational(1, BigInteger.Pow(10, column.DecimalPlaces));
    }

    private void ReadAll(ItemSource<T> source, Items<T> items, ColumnBuilder builder)
    {
        if (source is PlainSource<T> plain && _work.RunsFor(items.Values.Length / 4) > 1)
        {
            plain.ReadOnThreads(items, builder, _work);
            return;
        }

        foreach ((int from, int to) in _work.Strides(items.Values.Length, Stride))
            source.Read(items, from, to, builder, _numberings);
    }

    private void ReadWanted(
        ItemSource<T> source, Items<T> items, bool asLeft, bool asRight, ReadTurn turn, ColumnBuilder builder)
    {
        using var temporary = new Arena();
        Buffer<sbyte> wanted = Wanted(items, asLeft, asRight, turn, temporary);
        Buffer<int> indices = temporary.Take<int>(Stride);
        Span<sbyte> wasRead = builder.WasRead.Span[items.Offset..];
        foreach ((int from, int to) in _work.Strides(items.Values.Length, Stride))
            source.Read(items, TakeUnread(wanted.Span, wasRead, from, to, indices.Span), builder, _numberings);
    }

    private static bool HasUnguardedUse(ReadTurn turn, bool asLeft, bool asRight)
    {
        foreach (Use use in turn.Uses)
        {
            if (use.Guard is null && (use.IsLeft ? asLeft : asRight))
                return true;
        }

        return false;
    }

    /// <summary>−1 for each item that some use on these sides lets through, and else 0.</summary>
    private Buffer<sbyte> Wanted(Items<T> items, bool asLeft, bool asRight, ReadTurn turn, Arena arena)
    {
        Buffer<sbyte> wanted = arena.Zeros<sbyte>(items.Values.Length);
        if (HasUnguardedUse(turn, asLeft, asRight))
        {
            wanted.Span.Fill(-1);
            return wanted;
        }

        using var blocks = new Arena();
        Stretch? stretch = null;
        foreach (Use use in turn.Uses)
        {
            if (use.Guard is int guard && (use.IsLeft ? asLeft : asRight))
            {
                stretch ??= new Stretch(SoFar(), items.Offset, items.Values.Length, arena, blocks);
                Include(wanted, stretch.MaskOf(stretch.Function.Guards[guard], _work));
            }
        }

        return wanted;
    }
}
