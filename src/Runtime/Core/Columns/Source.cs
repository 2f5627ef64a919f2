using RangeF.Core.Exact;

namespace RangeF.Core.Columns;

/// <summary>A piece of the user's code that gives f one of its inputs. The text names it in errors.</summary>
internal abstract class Source(string text, Storage storage)
{
    public string Text => text;

    public Storage Storage => storage;

    protected static Storage StorageOf<TValue>() =>
        Number<TValue>.Storage ?? throw new NotSupportedException($"{typeof(TValue)} is not a built-in number.");
}

/// <summary>An input that is the same for all items, such as a parameter.</summary>
internal abstract class SharedSource(string text, Storage storage) : Source(text, storage)
{
    public abstract Rational Read();
}

internal sealed class SharedSource<TValue>(string text, Func<TValue> read) : SharedSource(text, StorageOf<TValue>())
{
    public override Rational Read()
    {
        TValue value = read();
        return Number<TValue>.ToRational(value) ?? throw new ArgumentException(
            FormattableString.Invariant($"{Text} is {value}, but an exact sum needs finite values."), Text);
    }
}

/// <summary>One of the caller's arrays: its name, and the position that its first item has in the columns.</summary>
internal readonly ref struct Items<T>(ReadOnlySpan<T> values, string name, int offset)
{
    public ReadOnlySpan<T> Values { get; } = values;

    public string Name => name;

    public int Offset => offset;
}

/// <summary>An input that is read from each item.</summary>
internal abstract class ItemSource<T>(string text, Storage storage) : Source(text, storage)
{
    /// <summary>Reads the items from one index up to another.</summary>
    public abstract void Read(Items<T> items, int from, int to, ColumnBuilder column, Numberings numberings);

    /// <summary>Reads only the items at some indices.</summary>
    public abstract void Read(Items<T> items, ReadOnlySpan<int> indices, ColumnBuilder column, Numberings numberings);
}
