using RangeF.Core.Execution;

namespace RangeF.Tests.Windows;

internal static class ArenaCopies
{
    public static Buffer<T> Copy<T>(this Arena arena, T[] values)
        where T : unmanaged
    {
        Buffer<T> buffer = arena.Take<T>(values.Length);
        values.CopyTo(buffer.Span);
        return buffer;
    }
}
