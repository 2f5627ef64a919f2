using RangeF.Core.Exact;

namespace RangeF.Core.Columns;

/// <summary>A piece of the user's code that gives f one of its inputs. The text names it in errors.</summary>
internal abstract class Source(string text, Storage storage)
{
    public string Text => text;

    public Storage Storage => storage;

    /// <summary>
    /// Whether f only compares it. An infinity then stands as ±2¹⁰²⁴, which compares with every double as it does.
    /// </summary>
    public bool MayBeInfinite { get; set; }

    protected string Demand =>
        MayBeInfinite ? "which has no place in an order" : "but an exact sum needs finite values";

    protected static Storage StorageOf<TValue>() =>
        Number<TValue>.Storage ?? throw new NotSupportedException($"{typeof(TValue)} is not a built-in number.");
}

/// <summary>Stands for the source at an index, in terms that serve many values of a function's parameters.</summary>
internal sealed class Slot(int index) : Source("", default)
{
    public int Index => index;
}

/// <summary>An input that is the same for all items, such as a parameter.</summary>
internal abstract class SharedSource(string text, Storage storage) : Source(text, storage)
{
    public abstract Rational Read();

    /// <summary>Gives the value to every item of a column.</summary>
    public abstract void Fill(ColumnBuilder column, int length);
}

internal sealed class SharedSource<TValue>(string text, Func<TValue> read) : SharedSource(text, StorageOf<TValue>())
{
    public override Rational Read() => Number<TValue>.ToRational(Checked());

    public override void Fill(ColumnBuilder column, int length)
    {
        TValue value = Checked();
        for (int position = 0; position < length; position++)
            column.Set(position, value);
    }

    private TValue Checked()
    {
        TValue value = read();
        return Number<TValue>.IsAllowed(value, MayBeInfinite)
            ? value
            : throw new ArgumentException(FormattableString.Invariant($"{Text} is {value}, {Demand}."), Text);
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
    /// <summary>Whether it runs none of the user's methods, so that any thread may read it, and again.</summary>
    public virtual bool IsPlain => false;

    /// <summary>Reads the items from one index up to another.</summary>
    public abstract void Read(Items<T> items, int from, int to, ColumnBuilder column, Numberings numberings);

    /// <summary>Reads only the items at some indices.</summary>
    public abstract void Read(Items<T> items, ReadOnlySpan<int> indices, ColumnBuilder column, Numberings numberings);
}
