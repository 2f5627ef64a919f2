using System.Runtime.CompilerServices;
using RangeF.Core.Predicates;
using RangeF.Core.Simd;

namespace RangeF.CompilerServices;

/// <summary>The generated maps, inlined into loops over whole arrays.</summary>
internal sealed class GeneratedMaps<TMaps> : LevelMaps
    where TMaps : struct, IEqualityMaps
{
    [MethodImpl(Jit.Hot)]
    public override void Apply(
        ReadOnlySpan<int> leftRanks, ReadOnlySpan<int> rightRanks, int level, Span<int> left, Span<int> right)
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
