namespace RangeF.Package.Tests.Support;

/// <summary>A test that is skipped, and says so, on a machine that cannot link a native program.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NativeLinkerFactAttribute : FactAttribute
{
    public NativeLinkerFactAttribute()
    {
        bool hasLinker = OperatingSystem.IsWindows()
            ? Directory.Exists(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86), "Windows Kits", "10", "Lib"))
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, "clang")) || File.Exists(Path.Combine(folder, "gcc")));
        Skip = hasLinker ? null : "Native AOT needs a linker: clang, gcc, or on Windows the C++ build tools.";
    }
}
