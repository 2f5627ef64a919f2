namespace RangeF.Core.Simd;

/// <summary>A Boolean type argument, which takes a branch out of a kernel's loop.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
