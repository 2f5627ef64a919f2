using System.Numerics;
using RangeF.Core.Exact;

namespace RangeF.Core.Formulas;

/// <summary>Builds the <see cref="Regrouping"/> of some terms for one side.</summary>
internal sealed class Regrouper(bool targetsAreLeft)
{
    // Larger multipliers would take too many bits from the limbs.
    private const int MostMultiple = 256;

    private readonly Regrouping _result = new();

    public Regrouping Regroup(List<CompiledTerm> terms)
    {
        List<Product> products = [];
        foreach (CompiledTerm term in terms)
        {
            List<Product> whole = term.Weights.ConvertAll(AsProduct);
            List<Product> expanded = Expand(whole);
            List<Product> chosen = PaysToExpand(whole, expanded) ? expanded : whole;
            List<Node> sources = SourcesOf(chosen);
            products.AddRange(
                chosen.ConvertAll(each => each with { Slot = _result.SlotCount + sources.IndexOf(each.Source) }));
            _result.SourcesByTerm.Add(sources);
            _result.SlotCount += sources.Count;
        }

        while (products is [Product first, ..])
        {
            Add(products.FindAll(first.HasSameWeights));
            products.RemoveAll(first.HasSameWeights);
        }

        return _result;
    }

    private static List<Node> SourcesOf(List<Product> products) =>
        [.. products.Select(product => product.Source).Distinct()];

    /// <summary>
    /// Terms share plain powers more often than whole polynomials, but each further source weight is a further pass.
    /// </summary>
    private static bool PaysToExpand(List<Product> whole, List<Product> expanded) =>
        SourcesOf(expanded).Count <= SourcesOf(whole).Count
        && expanded.TrueForAll(product => BigInteger.Abs(OddPart(product.Coefficient)) <= MostMultiple);

    private static List<Product> Expand(List<Product> products)
    {
        List<Product> expanded = [];
        foreach (Product product in products)
        {
            foreach (Scaled target in PartsOf(product.Target))
            {
                foreach (Scaled source in PartsOf(product.Source))
                {
                    expanded.Add(
                        new Product(product.Coefficient * target.Factor * source.Factor, target.Node, source.Node));
                }
            }
        }

        return expanded;
    }

    private static IEnumerable<Scaled> PartsOf(Node node) => node.Operation == Operation.Sum
        ? node.Inputs.Select((input, k) => new Scaled(node.Coefficients[k].Value, input))
        : [new Scaled(Rational.One, node)];

    private static BigInteger OddPart(Rational value) => (value / Rational.PowerOfTwo(value.Twos)).Numerator;

    private Product AsProduct(WeightProduct weights) => targetsAreLeft
        ? new Product(weights.Coefficient.Value, weights.Left, weights.Right)
        : new Product(weights.Coefficient.Value, weights.Right, weights.Left);

    /// <summary>
    /// Products of the same two weights. A large factor that they share goes into the target's weight.
    /// </summary>
    private void Add(List<Product> alike)
    {
        Rational shared = Rational.Zero;
        Rational magnitudes = Rational.Zero;
        foreach (Product product in alike)
        {
            shared = Rational.GreatestCommonDivisor(shared, product.Coefficient);
            magnitudes += product.Coefficient * new BigInteger(product.Coefficient.Numerator.Sign);
        }

        if ((magnitudes / shared).Numerator > MostMultiple)
        {
            alike.ForEach(product => Add([product]));
            return;
        }

        Rational power = Rational.PowerOfTwo(shared.Twos);
        Rational unit = (magnitudes / power).Numerator <= MostMultiple ? power : shared;
        Node weight = alike[0].Target;
        Dyadic? factor = unit == power ? null : new Dyadic(unit / power);
        TargetGroup? target = _result.Targets.Find(
            each => each.Weight == weight && each.Factor?.Value == factor?.Value);
        if (target is null)
        {
            target = new TargetGroup(weight, factor, []);
            _result.Targets.Add(target);
        }

        List<Addend> addends = alike.ConvertAll(
            product => new Addend(product.Slot, (long)(product.Coefficient / unit).Numerator));
        int bits = (int)((magnitudes / unit).Numerator - 1).GetBitLength();
        target.Sources.Add(new SourceGroup(alike[0].Source, shared.Twos, addends, bits));
    }

    private sealed record Product(Rational Coefficient, Node Target, Node Source, int Slot = 0)
    {
        public bool HasSameWeights(Product other) => Target == other.Target && Source == other.Source;
    }
}
