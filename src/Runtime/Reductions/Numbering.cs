using System.Runtime.InteropServices;

namespace RangeF.Reductions;

/// <summary>Numbers distinct things from 0, in order of first appearance.</summary>
internal static class Numbering
{
    public static int NumberOf<TKey>(this Dictionary<TKey, int> numbers, TKey key)
        where TKey : notnull
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, key, out bool exists);
        if (!exists)
            number = numbers.Count - 1;

        return number;
    }

    /// <summary>A number for each value, the same for equal ones, and how many numbers there are.</summary>
    public static (int[] Keys, int Count) Of<T>(ReadOnlySpan<T> values, CancellationToken cancellation = default)
    {
        // The wrapper lets null be a key.
        Dictionary<ValueTuple<T>, int> numbers = [];
        int[] keys = new int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            keys[i] = numbers.NumberOf(new ValueTuple<T>(values[i]));
        }

        return (keys, numbers.Count);
    }
}
