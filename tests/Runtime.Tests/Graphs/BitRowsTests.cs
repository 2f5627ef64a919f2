using System.Numerics;
using RangeF.Core.Triangles;

namespace RangeF.Tests.Graphs;

[Trait("Category", "Kernel")]
public class BitRowsTests
{
    /// <summary>The longest rows of ones would wrap a count of 16 bits in any lane.</summary>
    [Fact]
    public void Dot_products_count_the_shared_ones()
    {
        var random = new Random(1);
        foreach (int lines in Enumerable.Range(1, 20).Append(2000))
        {
            int words = lines * BitRows.LineWords;
            ulong[] ones = [.. Enumerable.Repeat(ulong.MaxValue, words)];
            ulong[] a = Array.ConvertAll(ones, _ => (ulong)random.NextInt64(long.MinValue, long.MaxValue));
            ulong[] b = Array.ConvertAll(ones, _ => (ulong)random.NextInt64(long.MinValue, long.MaxValue));
            int shared = a.Zip(b, (x, y) => BitOperations.PopCount(x & y)).Sum();

            Assert.Equal(64 * words, BitRows.Dot(ref ones[0], ref ones[0], lines));
            Assert.Equal(shared, BitRows.Dot(ref a[0], ref b[0], lines));
        }
    }
}
