using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Ranking;

/// <summary>The least and the greatest of some keys, or wider bounds on them. Both are 0 if there are none.</summary>
internal readonly record struct KeyBounds(long Min, long Max)
{
    public ulong Span => (ulong)(Max - Min);

    [MethodImpl(Jit.Hot)]
    public static KeyBounds Of(ReadOnlySpan<long> keys)
    {
        long min = keys.IsEmpty ? 0 : keys[0];
        long max = min;
        var lows = new Vector<long>(min);
        Vector<long> highs = lows;
        foreach (Vector<long> some in MemoryMarshal.Cast<long, Vector<long>>(keys))
        {
            lows = Vector.Min(lows, some);
            highs = Vector.Max(highs, some);
        }

        // The last few keys may lie past the last whole vector.
        for (int lane = 0; lane < Math.Min(Vector<long>.Count, keys.Length); lane++)
        {
            long last = keys[keys.Length - 1 - lane];
            min = Math.Min(min, Math.Min(lows[lane], last));
            max = Math.Max(max, Math.Max(highs[lane], last));
        }

        return new KeyBounds(min, max);
    }

    /// <summary>The same on all threads.</summary>
    public static KeyBounds Of(Buffer<long> keys, in Work work)
    {
        int runs = Math.Min(work.RunsFor(keys.Length / 4), keys.Length);
        if (runs <= 1)
            return Of(keys.Span);

        var bounds = new KeyBounds[runs];
        work.For(runs, run => bounds[run] = Of(keys.Span[Work.Run(keys.Length, run, runs)]));
        return bounds.Aggregate((all, each) => all.With(each));
    }

    public KeyBounds With(KeyBounds other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));
}
