using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Core.Simd;

namespace RangeF.Routes.Tables;

/// <summary>For each item of a part, its group's number. The groups lie one after another on both sides.</summary>
internal sealed record GroupIds(Buffer<int> Left, Buffer<int> Right, int Count)
{
    /// <summary>
    /// Keys that compare by group first. They lose low bits to make room, so two that differed may be equal. Within a
    /// group, none that was the greater is now the smaller.
    /// </summary>
    public KeyPair Before(KeyPair keys, Arena arena)
    {
        int keyBits = 61 - BitOperations.Log2((uint)Count);
        int dropped = Math.Max(64 - BitOperations.LeadingZeroCount(keys.Bounds.Span) - keyBits, 0);
        Buffer<long> left = Join(Left, keys.Left);
        Buffer<long> right = keys.IsOneColumn && Left.IsSame(Right) ? left : Join(Right, keys.Right);
        return new KeyPair(left, right, new KeyBounds(0, (long)Count << keyBits), arena);

        [MethodImpl(Jit.Hot)]
        unsafe Buffer<long> Join(Buffer<int> groups, Buffer<long> minors)
        {
            Buffer<long> joined = arena.Take<long>(minors.Length);
            var least = new Vector<long>(keys.Bounds.Min);
            for (nint i = 0; i < joined.Length; i += Vector<long>.Count)
            {
                Vector<long> major = Vector.WidenLower(Vector.Load(groups.Start + i)) << keyBits;
                (major + ((Vector.Load(minors.Start + i) - least) >>> dropped)).Store(joined.Start + i);
            }

            return joined;
        }
    }
}
