using System.Runtime.InteropServices;

namespace RangeF.Core.Simd;

/// <summary>
/// A small number as a type argument, so that a kernel's loop holds only the steps that it needs. A greater number is a
/// larger struct. Kernels compare them by sizeof, which the JIT folds before it inlines anything. With a property, it
/// would spend its inlining budget on the dead branches.
/// </summary>
internal interface INumeral
{
    static abstract int Value { get; }
}

[StructLayout(LayoutKind.Sequential, Size = 1)]
internal readonly struct Zero : INumeral
{
    public static int Value => 0;
}

[StructLayout(LayoutKind.Sequential, Size = 2)]
internal readonly struct One : INumeral
{
    public static int Value => 1;
}

[StructLayout(LayoutKind.Sequential, Size = 3)]
internal readonly struct Two : INumeral
{
    public static int Value => 2;
}

[StructLayout(LayoutKind.Sequential, Size = 4)]
internal readonly struct Three : INumeral
{
    public static int Value => 3;
}

[StructLayout(LayoutKind.Sequential, Size = 5)]
internal readonly struct Four : INumeral
{
    public static int Value => 4;
}

[StructLayout(LayoutKind.Sequential, Size = 6)]
internal readonly struct Five : INumeral
{
    public static int Value => 5;
}

[StructLayout(LayoutKind.Sequential, Size = 7)]
internal readonly struct Six : INumeral
{
    public static int Value => 6;
}

[StructLayout(LayoutKind.Sequential, Size = 8)]
internal readonly struct Seven : INumeral
{
    public static int Value => 7;
}
