using System.Runtime.CompilerServices;

// Kernels write every local and stack buffer before they read it.
[module: SkipLocalsInit]

namespace RangeF.Core.Simd;

/// <summary>Short names for the two hints that kernels give the JIT.</summary>
internal static class Jit
{
    /// <summary>
    /// Compiled optimised at once: a batch is often the process's only one, and must not run in an unoptimised tier.
    /// </summary>
    /// <remarks>Never inlined, where it would share its caller's registers and inlining budget.</remarks>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
