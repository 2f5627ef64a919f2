using System.Runtime.CompilerServices;

namespace RangeF.Core.Simd;

internal static unsafe class Prefetch
{
    /// <summary>Starts to fetch the memory from one address to another.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Between(void* start, void* end)
    {
        for (byte* line = (byte*)start; line < end; line += Lanes.CacheLine)
            Lanes.Prefetch(ref *line);

        Lanes.Prefetch(ref *(byte*)end);
    }

    /// <summary>
    /// The same in a fixed number of steps, whose branch is predicted, if they are at most so far apart.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Between(void* start, void* end, int mostBytes)
    {
        nint beyond = (nint)start - (nint)end;
        for (nint offset = 0; offset <= mostBytes; offset += Lanes.CacheLine, beyond += Lanes.CacheLine)
            Lanes.Prefetch(ref ((byte*)end)[beyond & (beyond >> 63)]);
    }
}
