using RangeF.Benchmarks.Harness;

IReadOnlyList<Suite> suites = Suite.All;
Suite? chosen = suites.FirstOrDefault(suite => suite.Name == (args.FirstOrDefault() ?? "ranges"));
if (chosen is null)
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/Benchmarks -- [SUITE [ARGUMENTS]]");
    foreach (Suite suite in suites.Where(suite => suite.Summary is not null))
        Console.Error.WriteLine($"  {suite.Name,-12}{suite.Summary}");

    Console.Error.WriteLine("A TEXT picks the rows whose names contain it, and A+B those that contain both.");
    return args is ["--help" or "-h"] ? 0 : 2;
}

try
{
    chosen.Run([.. args.Skip(1)]);
    return 0;
}
catch (BenchmarkException exception)
{
    Console.Error.WriteLine(exception.Message);
    return 1;
}
