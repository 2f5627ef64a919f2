using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Columns;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Simd;

namespace RangeF.Core.Terms;

/// <summary>
/// Reads a function's sources from the caller's items, round by round: each at most once for an item, and only for the
/// items that some guard lets through.
/// </summary>
internal sealed class DatasetReader
{
    // Up to so many items, a column that repeats a parameter costs less than compiling its value into the terms.
    private const int MostItemsForParameterColumns = 2048;

    private readonly Formula _formula;
    private readonly int _length;
    private readonly Arena _arena;
    private readonly Work _work;
    private readonly Numberings _numberings = new();
    private readonly ColumnBuilder?[] _builders;
    private readonly Column?[] _columns;
    private readonly Binding[] _bindings;

    private DatasetReader(Formula formula, int length, Arena arena, Work work)
    {
        work.RequireCopies(length, formula.BytesPerItem);
        _formula = formula;
        _length = length;
        _arena = arena;
        _work = work;
        Source[] sources = formula.Sources;
        _builders = new ColumnBuilder[sources.Length];
        _columns = new Column[sources.Length];
        _bindings = new Binding[sources.Length];
        bool repeatsParameters = formula.NoteQuery() && length <= MostItemsForParameterColumns;
        for (int k = 0; k < sources.Length; k++)
            _bindings[k] = new Binding(null, IsConstant: sources[k] is SharedSource && !repeatsParameters);
    }

    /// <summary>The right items are the left ones, or follow them.</summary>
    public static Dataset Read<TLeft, TRight>(
        Formula formula, Items<TLeft> left, Items<TRight> right, Arena arena, Work work)
    {
        var reader = new DatasetReader(formula, right.Offset + right.Values.Length, arena, work);
        bool isOneArray = right.Offset == 0 && left.Values.Length == right.Values.Length;
        foreach (List<ReadTurn> round in formula.ReadOrder.Rounds)
        {
            reader.Begin(round, isOneArray);
            reader.Read(round, left, isOneArray ? Side.Both : Side.Left);
            if (!isOneArray)
                reader.Read(round, right, Side.Right);

            reader.End(round);
        }

        return reader.SoFar();
    }

    [MethodImpl(Jit.Hot)]
    private static unsafe void Include(Buffer<sbyte> mask, Buffer<sbyte> more)
    {
        for (int i = 0; i < mask.Length; i += Vector<sbyte>.Count)
            (Vector.Load(mask.Start + i) | Vector.Load(more.Start + i)).Store(mask.Start + i);
    }

    private Dataset SoFar() => new(_formula.Compile(_bindings), _columns, _length);

    private void Begin(List<ReadTurn> round, bool isOneArray)
    {
        foreach (ReadTurn turn in round)
        {
            if (_bindings[turn.Source].IsConstant || _builders[turn.Source] is not null)
                continue;

            Source source = _formula.Sources[turn.Source];
            bool isWhole = isOneArray || source is SharedSource
                ? turn.IsUnguarded(Side.Both)
                : turn.IsUnguarded(Side.Left) && turn.IsUnguarded(Side.Right);
            _builders[turn.Source] = new ColumnBuilder(source.Storage, _length, isWhole, _arena);
        }
    }

    private void Read<T>(List<ReadTurn> round, Items<T> items, Side sides)
    {
        using var temporary = new Arena();
        var scan = new ItemScan<T>(_numberings);
        foreach (ReadTurn turn in round)
        {
            ColumnBuilder? builder = _builders[turn.Source];
            if (builder is { IsComplete: true } || !turn.IsUsedOn(sides))
                continue;

            Buffer<sbyte> wanted = turn.IsUnguarded(sides)
                ? default
                : Wanted(turn, sides, items.Offset, items.Values.Length, temporary);
            if (_formula.Sources[turn.Source] is SharedSource shared)
            {
                if (turn.IsUnguarded(sides) || wanted.Span.Contains<sbyte>(-1))
                    ReadShared(shared, turn.Source);
            }
            else if (!items.Values.IsEmpty)
            {
                wanted = builder!.Claim(wanted, items.Offset, items.Values.Length, temporary);
                scan.Add((ItemSource<T>)_formula.Sources[turn.Source], builder, wanted);
            }
        }

        scan.Run(items, _work);
    }

    private void ReadShared(SharedSource source, int index)
    {
        if (_builders[index] is { } builder)
        {
            source.Fill(builder, _length);
            builder.IsComplete = true;
        }
        else if (_bindings[index].Factor is null)
        {
            _bindings[index] = new Binding(source.Read(), IsConstant: true);
        }
    }

    private void End(List<ReadTurn> round)
    {
        foreach (ReadTurn turn in round)
        {
            if (_builders[turn.Source] is not { } builder)
                continue;

            builder.IsComplete |= builder.IsWhole;
            Column column = _columns[turn.Source] = builder.ToColumn(_work);
            Rational? unit =
                column.DecimalPlaces == 0 ? null : new Rational(1, BigInteger.Pow(10, column.DecimalPlaces));
            _bindings[turn.Source] = new Binding(unit, IsConstant: false);
        }
    }

    /// <summary>−1 for each item that some guard on these sides lets through, and else 0.</summary>
    private Buffer<sbyte> Wanted(ReadTurn turn, Side sides, int start, int length, Arena arena)
    {
        using var blocks = new Arena();
        var stretch = new Stretch(SoFar(), start, length, arena, blocks);
        Buffer<sbyte> wanted = arena.Zeros<sbyte>(length);
        foreach (Use use in turn.Uses)
        {
            if (use.Guard is int guard && (use.Side & sides) != 0)
                Include(wanted, stretch.MaskOf(stretch.Function.Guards[guard], _work));
        }

        return wanted;
    }
}
