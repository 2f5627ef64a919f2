using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Core.Simd;

namespace RangeF.Core.Predicates;

/// <summary>Applies a function's generated equality maps to whole arrays of ranks.</summary>
internal abstract class LevelMaps
{
    /// <summary>The maps that the generator writes, for the functions that it does not.</summary>
    public static LevelMaps Standard { get; } = new BitLevels();

    public static int LevelCount(int keyCount) => keyCount <= 1 ? 0 : BitOperations.Log2((uint)keyCount - 1) + 1;

    /// <summary>
    /// The equality arrays of one bit level. Keys that match nothing are −1 on the left and −2 on the right.
    /// </summary>
    public abstract void Apply(
        ReadOnlySpan<int> leftRanks, ReadOnlySpan<int> rightRanks, int level, Span<int> left, Span<int> right);

    /// <summary>The equality keys of one bit level. Keys 0 and 1 stand for no match, each on one side only.</summary>
    public SmallKeys At(SmallKeys ranks, int level, Arena arena)
    {
        Buffer<int> left = arena.Take<int>(ranks.Left.Length);
        Buffer<int> right = arena.Take<int>(ranks.Right.Length);
        Apply(ranks.Left.Span, ranks.Right.Span, level, left.Span, right.Span);
        return new SmallKeys(left, right, Math.Max(MakeRoomForNoMatch(left.Span), MakeRoomForNoMatch(right.Span)) + 1);
    }

    /// <summary>Raises the keys so that none is negative, and returns the greatest.</summary>
    [MethodImpl(Jit.Hot)]
    public static int MakeRoomForNoMatch(Span<int> keys)
    {
        const int SpareKeys = 2;
        int most = SpareKeys - 1;
        foreach (ref int key in keys)
        {
            key += SpareKeys;
            most = Branchless.Max(most, key);
        }

        return most;
    }

    /// <summary>u > v exactly when, at one level, their higher bits agree, u has a 1 and v has a 0.</summary>
    private sealed class BitLevels : LevelMaps
    {
        [MethodImpl(Jit.Hot)]
        public override void Apply(
            ReadOnlySpan<int> leftRanks, ReadOnlySpan<int> rightRanks, int level, Span<int> left, Span<int> right)
        {
            for (int i = 0; i < left.Length; i++)
            {
                int bits = leftRanks[i] >> level;
                left[i] = (bits >> 1) | ((bits & 1) - 1);
            }

            for (int j = 0; j < right.Length; j++)
            {
                int bits = rightRanks[j] >> level;
                right[j] = ((bits >> 1) | -(bits & 1)) - (bits & 1);
            }
        }
    }
}
