using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests.Execution;

[Collection(HeapLimit.Alone)]
public unsafe class PoolTests
{
    private const int Megabyte = 1 << 20;

    public PoolTests() => ChunkPool.Empty();

    [Fact]
    public void With_ample_room_a_spare_chunk_survives_a_collection()
    {
        using var limit = new HeapLimit(2048L * Megabyte);
        nint first = Use(8 * Megabyte);
        GC.Collect();

        Assert.Equal(8 * Megabyte, ChunkPool.HeldBytes);
        Assert.Equal(first, Use(7 * Megabyte));
        Assert.Equal(8 * Megabyte, ChunkPool.HeldBytes);
    }

    [Fact]
    public void Two_sweeps_loosen_an_idle_chunk_but_for_a_small_one()
    {
        using var limit = new HeapLimit(2048L * Megabyte);
        Use(Megabyte / 2);
        Use(8 * Megabyte);

        ChunkPool.Sweep();
        ChunkPool.Sweep();

        Assert.Equal(Megabyte / 2, ChunkPool.HeldBytes);
    }

    [Fact]
    public void In_a_small_heap_a_spare_chunk_is_used_again_until_a_collection_takes_it()
    {
        using var limit = new HeapLimit(200 * Megabyte);
        nint first = Use(Megabyte);
        Assert.Equal(first, Use(Megabyte));

        GC.Collect();
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        Use(Megabyte);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, Megabyte, 2 * Megabyte);
    }

    [Fact]
    public void After_a_call_that_filled_half_of_the_heap_the_program_has_nearly_all_of_it()
    {
        long[] values = [.. Enumerable.Range(0, 2_000_000).Select(i => i * 7919L % 1_000_003)];
        using var limit = new HeapLimit(200 * Megabyte);
        Use(100 * Megabyte);
        Twin.Product.As<long, Int128>().SumWithin(values);

        Assert.InRange(Heap.LimitBytes - GC.GetGCMemoryInfo().TotalCommittedBytes, 190 * Megabyte, long.MaxValue);
        Assert.Null(Record.Exception(() => GC.AllocateUninitializedArray<byte>(180 * Megabyte)));
    }

    [Fact]
    public void Loose_chunks_give_way_to_a_chunk_that_needs_their_room()
    {
        using var limit = new HeapLimit(200 * Megabyte);
        using (var arena = new Arena())
        {
            for (int k = 0; k < 16; k++)
                arena.Take<byte>(10 * Megabyte);
        }

        Assert.Null(Record.Exception(() => Use(160 * Megabyte)));
    }

    [Fact]
    public void Held_chunks_give_way_to_a_chunk_that_needs_their_room()
    {
        using var limit = new HeapLimit(1600 * Megabyte);
        Use(32 * Megabyte);
        Assert.Equal(32 * Megabyte, ChunkPool.HeldBytes);

        Use(640 * Megabyte);

        Assert.Equal(0, ChunkPool.HeldBytes);
    }

    [Fact]
    public void A_chunk_comes_back_once_though_its_return_fails()
    {
        using var arena = new Arena();
        arena.Take<byte>(Megabyte);
        using (new Injection(0, new IOException()))
            Assert.Throws<IOException>(arena.Dispose);

        using var other = new Arena();

        Assert.True(other.Take<byte>(Megabyte).Start != arena.Take<byte>(Megabyte).Start);
    }

    private static nint Use(int bytes)
    {
        using var arena = new Arena();
        return (nint)arena.Take<byte>(bytes).Start;
    }
}
