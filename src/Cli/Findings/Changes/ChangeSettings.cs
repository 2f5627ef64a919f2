using RangeF.Cli.Analysis.Shifts;
using RangeF.Statistics;

namespace RangeF.Cli.Findings;

internal enum ChangeMethod
{
    Ecp,
    MongoDb,
    Pettitt,
    Gate,
}

/// <summary>How changes are looked for and judged.</summary>
internal sealed record ChangeSettings(ChangeMethod Method, double Alpha, NoiseModel Noise, Gate Gate)
{
    public int? GivenMinSize { get; init; }

    public int Seed { get; init; }

    public bool IsEDivisive => Method is ChangeMethod.Ecp or ChangeMethod.MongoDb;

    public int MinSize => Method switch
    {
        ChangeMethod.Pettitt => 1,
        ChangeMethod.Gate => GivenMinSize ?? 2,
        _ => GivenMinSize ?? new EDivisiveOptions().MinSize,
    };

    /// <summary>A series that has not varied has no strays, so the gate believes its first different value.</summary>
    public int MinSizeFor(double[] values)
    {
        bool isSteady = values[Math.Max(0, values.Length - 1 - Spell.Memory)..^1].Distinct().Count() == 1;
        return Method == ChangeMethod.Gate && GivenMinSize is null && isSteady ? 1 : MinSize;
    }

    public string TestName => Method switch
    {
        ChangeMethod.Ecp => "E-divisive (ecp)",
        ChangeMethod.MongoDb => "E-divisive (mongodb)",
        ChangeMethod.Pettitt => "Pettitt's test",
        _ => "The gate's test",
    };

    /// <summary>The fewest values that the method can test, and what needs them.</summary>
    public (long Count, string Purpose) Least => Method switch
    {
        ChangeMethod.Pettitt => (2, "Pettitt's test"),
        ChangeMethod.Gate => (ShiftTest.LeastValues, "the gate's test"),
        _ => (2L * MinSize, $"a change with --min-size {MinSize}"),
    };

    public EDivisiveOptions ForEDivisive => new()
    {
        Method = Method == ChangeMethod.MongoDb ? EDivisiveMethod.MongoDb : EDivisiveMethod.Ecp,
        Alpha = Alpha,
        Seed = Seed,
        MinSize = MinSize,
        Correlated = Noise.IsCorrelated,
    };
}
