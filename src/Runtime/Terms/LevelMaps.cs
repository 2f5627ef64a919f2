using System.Numerics;
using System.Runtime.CompilerServices;
using RangeF.CompilerServices;

namespace RangeF.Terms;

/// <summary>Applies a function's generated equality maps to whole arrays of ranks.</summary>
internal abstract class LevelMaps
{
    public static int LevelCount(int keyCount) => keyCount <= 1 ? 0 : BitOperations.Log2((uint)keyCount - 1) + 1;

    public static LevelMaps Of<TMaps>()
        where TMaps : struct, IEqualityMaps => new Specialised<TMaps>();

    /// <summary>The equality arrays of one bit level. Keys that match nothing are −1 on the left and −2 on the right.</summary>
    public abstract void Apply(int[] leftRanks, int[] rightRanks, int level, int[] left, int[] right);

    private sealed class Specialised<TMaps> : LevelMaps
        where TMaps : struct, IEqualityMaps
    {
        [MethodImpl(Jit.Hot)]
        public override void Apply(int[] leftRanks, int[] rightRanks, int level, int[] left, int[] right)
        {
            for (int i = 0; i < left.Length; i++)
            {
                int key = default(TMaps).Left(leftRanks[i], level);
                left[i] = key | (key >> 31);
            }

            for (int j = 0; j < right.Length; j++)
            {
                int key = default(TMaps).Right(rightRanks[j], level);
                right[j] = (key | (key >> 31)) + (key >> 31);
            }
        }
    }
}
