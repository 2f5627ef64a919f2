using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RangeF.Core.Execution;

internal static class Sequence
{
    /// <summary>An array's or a list's items where they lie. Any other sequence is read once, into a copy.</summary>
    public static ReadOnlySpan<T> AsSpan<T>(
        IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null) => items switch
        {
            null => throw new ArgumentNullException(name),
            T[] array => new ReadOnlySpan<T>(array),
            List<T> list => (ReadOnlySpan<T>)CollectionsMarshal.AsSpan(list),
            ArraySegment<T> segment => (ReadOnlySpan<T>)segment,
            _ => new ReadOnlySpan<T>(items.ToArray()),
        };
}
