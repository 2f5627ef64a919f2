using RangeF.Samples;

if (args is [string path] && path is not ("--help" or "-h"))
    return InversionsFile.Run(path, Console.Out, Console.Error);

if (args is not [])
{
    Console.Error.WriteLine("Without arguments, runs the samples.");
    Console.Error.WriteLine(
        "With a file of n and q, n values and q half-open ranges, prints the inversions in each range.");
    return args is [_] ? 0 : 2;
}

Action[] samples =
[
    () => Spending.Run(saleCount: 50_000),
    MaunaLoa.Run,
    Nile.Run,
    Election.Run,
    MillionRanges.Run,
    KarateClub.Run,
    OwnTriangleCounter.Run,
];
foreach (Action sample in samples)
{
    sample();
    Console.WriteLine();
}

return 0;
