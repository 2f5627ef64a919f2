using RangeF.Core.Cases;
using RangeF.Core.Execution;
using RangeF.Core.Terms;

namespace RangeF.Listing;

/// <summary>
/// The pairs of one case between the items that pass two masks. A list's searches never find the same pair, and
/// together they find all those whose f is not zero.
/// </summary>
/// <param name="Case">The tests.</param>
/// <param name="LeftMask">−1 for each left item that takes part. A missing mask admits all.</param>
/// <param name="RightMask">The same for the right items.</param>
/// <param name="IsExact">Whether f is known not to be zero for any pair that it finds.</param>
internal sealed record Search(Case Case, Buffer<sbyte> LeftMask, Buffer<sbyte> RightMask, bool IsExact)
{
    // Each case sorts the items anew. Beyond this many, it is quicker to find more pairs and evaluate f on them.
    private const int MostCases = 16;

    public static List<Search> Of(Stretch left, Stretch right, Work work)
    {
        var rewriter = new Rewriter(left.Function);
        List<Case> cases = new CaseSplit(left.Function.Terms, rewriter).Cases(MostCases);
        return [.. cases.SelectMany(each => each.Weight is null
            ? [new Search(each, default, default, IsExact: false)]
            : Of(
                each,
                rewriter,
                new ItemKinds(each.Weight.Keys.SelectMany(key => Rewriter.FlagsIn(key.Left)), left, work),
                new ItemKinds(each.Weight.Keys.SelectMany(key => Rewriter.FlagsIn(key.Right)), right, work)))];
    }

    /// <summary>Left items that add something with the same kinds of right items share a search.</summary>
    private static IEnumerable<Search> Of(Case each, Rewriter rewriter, ItemKinds lefts, ItemKinds rights) =>
        from left in lefts.Present
        let weights = rights.Present
            .Select(kind => (kind, Weight: rewriter.Expand(each.Weight!, lefts.FlagsOf(left), rights.FlagsOf(kind))))
            .Where(pair => !pair.Weight.IsZero)
            .ToList()
        where weights.Count > 0
        group (Kind: left, IsExact: weights.TrueForAll(pair => pair.Weight.IsConstant))
            by ItemKinds.SetOf(weights.Select(pair => pair.kind)) into alike
        select new Search(
            each,
            lefts.MaskOf(ItemKinds.SetOf(alike.Select(pair => pair.Kind))),
            rights.MaskOf(alike.Key),
            alike.All(pair => pair.IsExact));
}
