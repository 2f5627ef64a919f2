using System.Reflection;
using System.Runtime.Loader;

namespace RangeF.Tests;

/// <summary>See tests/Released.</summary>
public class ReleasedLibraryTests
{
    [Theory]
    [InlineData("1.0.0")]
    [InlineData("1.1.0")]
    public void A_library_compiled_against_an_earlier_release_runs_on_this_runtime(string release)
    {
        string path = Path.Combine(AppContext.BaseDirectory, "Released", release, "ReleasedLibrary.dll");
        Assembly library = new AssemblyLoadContext(release).LoadFromAssemblyPath(path);
        AssemblyName wanted = library.GetReferencedAssemblies().Single(name => name.Name == "RangeF");
        var answers = (object[])library.GetType("ReleasedLibrary.Answers")!.GetMethod("All")!.Invoke(null, null)!;

        Assert.Equal(Version.Parse(release + ".0"), wanted.Version);
        Assert.NotEmpty(answers);
        Assert.All(answers, answer => Assert.Equal(Part(answer, "Expected"), Part(answer, "Actual")));

        static object? Part(object answer, string name) => answer.GetType().GetProperty(name)!.GetValue(answer);
    }

    [Fact]
    public void These_tests_run_on_the_version_of_dotnet_that_they_were_built_for()
    {
#if NET10_0_OR_GREATER
        Assert.InRange(Environment.Version.Major, 10, int.MaxValue);
#else
        Assert.Equal(8, Environment.Version.Major);
#endif
    }
}
