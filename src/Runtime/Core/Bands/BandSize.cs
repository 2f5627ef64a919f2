using RangeF.Core.Predicates;

namespace RangeF.Core.Bands;

/// <summary>All that the cost of a <see cref="Band"/> depends on, and that is known before any key is read.</summary>
/// <param name="HasEquality">Whether the condition has an equality.</param>
/// <param name="Comparisons">The condition's comparisons.</param>
/// <param name="Targets">The items that get a sum.</param>
/// <param name="Sources">The items of the other side.</param>
/// <param name="MeanWidth">The sources that a target meets.</param>
/// <param name="IsRectangle">Whether all targets meet the same sources.</param>
/// <param name="Counts">The channels without weights.</param>
/// <param name="Weighted">The channels with weights.</param>
internal readonly record struct BandSize(
    bool HasEquality,
    int Comparisons,
    int Targets,
    int Sources,
    double MeanWidth,
    bool IsRectangle,
    int Counts,
    int Weighted)
{
    // Nanoseconds to rank a key, halved because the entering and the leaving items share one ranking.
    private const double RankingCost = 4.5;

    /// <summary>The distinct keys of the comparison that has the fewest, if they are known.</summary>
    public int? FewestKeys { get; init; }

    /// <summary>The columns that a predicate must still rank, on average, if no other band shares that work.</summary>
    public double? UnrankedColumns { get; init; }

    /// <summary>Whether the items are in order of a key that is compared, so that halving it narrows no run.</summary>
    public bool IsSorted { get; init; }

    public int Predicates => Comparisons + (HasEquality ? 1 : 0);

    public int Channels => Counts + Weighted;

    /// <summary>The mean of the two sides' lengths, to which most costs are in proportion.</summary>
    public double Items => (Targets + (double)Sources) / 2;

    /// <summary>Nanoseconds to rank the keys of one predicate.</summary>
    public double Ranking => RankingCost * Items * CacheFactor * (2 * UnrankedColumns ?? 1);

    /// <summary>How much slower a table by rank is than one that fits the second-level cache.</summary>
    public double CacheFactor => Items < 1 << 17 ? 1 : Items < 1 << 22 ? 1.5 : 3;

    public int BitLevels => LevelMaps.LevelCount(FewestKeys ?? Math.Max(Targets, Sources));
}
