using RangeF.CompilerServices;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Predicates;
using RangeF.Core.Ranking;
using RangeF.Tests.Support;

namespace RangeF.Tests.Windows;

/// <summary>A random condition, band and weights, with their sums by brute force.</summary>
internal sealed class BandCase : IDisposable
{
    private const long Mark = 0x0123_4567_89AB_CDEF;

    private readonly Arena _arena = new();
    private readonly Random _random;
    private readonly int _lefts;
    private readonly int _rights;
    private readonly bool _areDistinct;

    public BandCase(Random random, int lefts, int rights, bool hasEquality, int comparisons, bool areDistinct = false)
    {
        _random = random;
        _lefts = lefts;
        _rights = rights;
        _areDistinct = areDistinct;
        Predicate[] orders = [.. Enumerable.Range(0, comparisons).Select(_ => Predicate(Order()))];
        Condition = new Conjunction(hasEquality ? Predicate(Operator.Equal) : null, orders, Maps);
    }

    public static LevelMaps Maps { get; } = new GeneratedMaps<BitMaps>();

    public Conjunction Condition { get; }

    /// <summary>Windows, prefixes, groups, a rectangle, or ends that jump about.</summary>
    public Band Band(int width, bool isRectangle)
    {
        bool targetsAreLeft = _random.Next(2) == 0;
        int side = targetsAreLeft ? _lefts : _rights;
        int sources = targetsAreLeft ? _rights : _lefts;
        int first = _random.Pick(0, 0, _random.Next(side / 4 + 1));
        int targets = side - first - _random.Pick(0, 0, _random.Next(side / 4 + 1));
        int offset = _random.Pick(0, 1, _random.Next(sources / 4 + 1));
        int[] jumps = [.. Enumerable.Range(0, targets).Select(_ => _random.Next(sources + 1)).Order()];
        Func<int, (int Start, int End)> rule = isRectangle ? _ => (offset, offset + width) : _random.Pick(
            k => (first + k - width, first + k),
            k => (first + k + 1, first + k + 1 + width),
            k => (offset + k / width * width, offset + k),
            k => (k / width * width, (k / width + 1) * width),
            k => (jumps[k / 3 * 3], jumps[k] + width / 2),
            (int k) => (jumps[k] - width, jumps[k]));
        int[] starts = [.. Enumerable.Range(0, targets).Select(k => Math.Clamp(rule(k).Start, 0, sources))];
        int[] ends = [.. Enumerable.Range(0, targets).Select(k => Math.Clamp(rule(k).End, 0, sources))];
        return new Band(targetsAreLeft, first, _arena.Copy(starts), _arena.Copy(ends));
    }

    /// <summary>Solves the band for some random channels, and compares with brute force.</summary>
    public void Check(Band band, int counts, int weighted, Work work)
    {
        int sources = band.TargetsAreLeft ? _rights : _lefts;
        Buffer<long>[] weights =
        [
            .. new Buffer<long>[counts],
            .. Enumerable.Range(0, weighted).Select(_ => _arena.Copy(_random.Longs(sources))),
        ];
        _random.Shuffle(weights);

        // The sums start as rubbish, between two marks that must survive.
        long[] rubbish = [.. Enumerable.Repeat(Mark, band.Targets + 2)];
        Buffer<long>[] marked = Array.ConvertAll(weights, _ => _arena.Copy(rubbish));
        Buffer<long>[] sums = Array.ConvertAll(marked, channel => channel.Slice(1, band.Targets));

        using var scratch = new Arena();
        BandSolver.Sum(Condition, band, weights, sums, scratch, work);

        Assert.All(marked, channel => Assert.Equal((Mark, Mark), (channel[0], channel[band.Targets + 1])));

        // A long band is checked at a sample of its targets.
        int step = band.Targets < 1000 ? 1 : band.Targets / 40;
        for (int k = (band.Targets - 1) % step; k >= 0 && k < band.Targets; k += step)
            Assert.Equal(BruteForce(band, k, weights), Array.ConvertAll(sums, channel => channel[k]));
    }

    public void Dispose() => _arena.Dispose();

    private static bool Holds(Predicate predicate, int left, int right)
    {
        long u = predicate.Keys.Left[left];
        long v = predicate.Keys.Right[right];
        return Admits(predicate.LeftMask, left) && Admits(predicate.RightMask, right) && predicate.Operator switch
        {
            Operator.Equal => u == v,
            Operator.Greater => u > v,
            Operator.AtLeast => u >= v,
            Operator.Less => u < v,
            _ => u <= v,
        };
    }

    private static bool Admits(Buffer<sbyte> mask, int item) => mask.IsMissing || mask[item] != 0;

    private long[] BruteForce(Band band, int k, Buffer<long>[] weights)
    {
        long[] sums = new long[weights.Length];
        for (int source = band.Starts[k]; source < band.Ends[k]; source++)
        {
            int left = band.TargetsAreLeft ? band.First + k : source;
            int right = band.TargetsAreLeft ? source : band.First + k;
            bool holds = Condition.Equality is null || Holds(Condition.Equality, left, right);
            foreach (Predicate order in Condition.Orders)
                holds &= Holds(order, left, right);

            for (int channel = 0; holds && channel < sums.Length; channel++)
                sums[channel] += weights[channel].IsMissing ? 1 : weights[channel][source];
        }

        return sums;
    }

    private Operator Order() => _random.Pick(Operator.Greater, Operator.AtLeast, Operator.Less, Operator.AtMost);

    private Predicate Predicate(Operator test)
    {
        long[] keys = Keys(test, _lefts + _rights);
        bool isOneColumn = _lefts == _rights && !_areDistinct && _random.Next(2) == 0;
        Buffer<long> left = _arena.Copy(keys[.._lefts]);
        Buffer<long> right = isOneColumn ? left : _arena.Copy(keys[_lefts..]);
        return new Predicate(new KeyPair(left, right, KeyBounds.Of(keys), _arena), test, Mask(_lefts), Mask(_rights));
    }

    private long[] Keys(Operator test, int length)
    {
        if (_areDistinct)
            return [.. Enumerable.Range(0, length).Select(_ => _random.NextInt64())];

        return test == Operator.Equal && _random.Next(3) > 0
            ? Array.ConvertAll(_random.Keys(length, _random.Pick(2, 5, 40)), key => (long)key)
            : _random.Longs(length);
    }

    private Buffer<sbyte> Mask(int length) => _random.Next(4) > 0
        ? default
        : _arena.Copy(Enumerable.Range(0, length).Select(_ => (sbyte)(_random.Next(5) == 0 ? 0 : -1)).ToArray());

    private readonly struct BitMaps : IEqualityMaps
    {
        public int Left(int rank, int level) => (rank >> level & 1) == 1 ? rank >> level >> 1 : -1;

        public int Right(int rank, int level) => (rank >> level & 1) == 0 ? rank >> level >> 1 : -1;
    }
}
