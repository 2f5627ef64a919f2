using RangeF.Core.Execution;

namespace RangeF.Core.Predicates;

/// <summary>
/// All that a term asks of a pair: at most one equality, which stands for any number, and up to three comparisons.
/// </summary>
/// <param name="Equality">The pair must be in one group.</param>
/// <param name="Orders">The comparisons.</param>
/// <param name="Maps">Turn a comparison into equalities.</param>
internal sealed record Conjunction(Predicate? Equality, Predicate[] Orders, LevelMaps Maps)
{
    public int Count => Orders.Length + (Equality is null ? 0 : 1);

    /// <summary>The equality comes first.</summary>
    public Predicate[] All => Equality is null ? Orders : [Equality, .. Orders];

    /// <summary>Its predicate, if it has exactly one.</summary>
    public Predicate? Single => Count == 1 ? Equality ?? Orders[0] : null;

    /// <summary>Whether it asks for a strict order among keys that are all the same, which no pair can have.</summary>
    public bool OrdersAConstant =>
        Array.Exists(Orders, order => order is { Operator: Operator.Greater or Operator.Less, Keys.Bounds.Span: 0 });

    /// <summary>An upper bound on the number of <see cref="Parts"/>, known before ranking.</summary>
    public int MostParts => Count <= 1 ? 1 : Orders
        .Select(order => LevelMaps.LevelCount(order.MostKeys))
        .Order()
        .SkipLast(1)
        .Aggregate(2, (parts, levels) => parts * levels);

    /// <summary>An upper bound on the keys of any of the <see cref="Parts"/>.</summary>
    public int MostKeys => Single?.MostKeys ?? Orders[0].Keys.Left.Length + Orders[0].Keys.Right.Length;

    /// <summary>[g = g′] · [h = h′] = [(g, h) = (g′, h′)]</summary>
    public static Predicate BothEqual(SmallKeys first, SmallKeys second, Arena arena, Work work) =>
        new(KeyPair.OfTuples(first, second, arena, work), Operator.Equal);

    /// <summary>
    /// Conjunctions of one comparison fewer that add up to this one, by the theorem of Labib, Uznański and Wolleb-Graf:
    /// the comparison with the fewest keys is a sum of one equality for each bit level. Each is valid until the next is
    /// asked for.
    /// </summary>
    public IEnumerable<Conjunction> Levels(Work work)
    {
        Predicate order = Orders.MinBy(each => each.Ranks(work).Count)!;
        Predicate[] others = Array.FindAll(Orders, each => each != order);
        SmallKeys ranks = order.Ranks(work);
        using var arena = new Arena();
        for (int level = 0; level < LevelMaps.LevelCount(ranks.Count); level++)
        {
            arena.Reset();
            SmallKeys keys = Maps.At(ranks, level, arena);
            Predicate equality = Equality is null
                ? new Predicate(KeyPair.OfRanks(keys, arena), Operator.Equal)
                : BothEqual(Equality.Ranks(work), keys, arena, work);
            yield return this with { Equality = equality, Orders = others };
        }
    }

    /// <summary>
    /// Single predicates, each with a sign, that add up to this. Each is valid until the next is asked for.
    /// </summary>
    public IEnumerable<(Predicate Predicate, int Sign)> Parts(Work work) =>
        Single is { } single ? [(single, 1)]
        : Orders.Length == 1 ? GroupedParts(work)
        : Levels(work).SelectMany(level => level.Parts(work));

    /// <summary>[g = g′] · [u > v] = [(g, u) > (g′, v)] − [g > g′]</summary>
    private IEnumerable<(Predicate Predicate, int Sign)> GroupedParts(Work work)
    {
        SmallKeys groups = Equality!.Ranks(work);
        using var arena = new Arena();
        yield return (new Predicate(KeyPair.OfTuples(groups, Orders[0].Ranks(work), arena, work), Operator.Greater), 1);
        arena.Reset();
        yield return (new Predicate(KeyPair.OfRanks(groups, arena), Operator.Greater), -1);
    }
}
