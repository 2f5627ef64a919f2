using RangeF.CompilerServices;
using RangeF.Tests.Support;

namespace RangeF.Tests.Rows;

/// <summary>A random function over rows, twice: as terms, and as plain fractions for brute force.</summary>
internal sealed class RandomRowFunction
{
    private readonly Random _random;
    private readonly Side[] _columns;
    private readonly Side _isKnown;
    private readonly Operand _gappy = Operand.Number<Row, double>("Gappy", row => row.Gappy);
    private readonly Operand _tag = Operand.Key<Row, string?>("Tag", row => row.Tag);
    private readonly List<RowTerm> _terms = [];
    private readonly List<(Test[] Tests, (Side Left, Side Right)[] Weights)> _twins = [];
    private readonly long _denominator;
    private readonly bool _isSymmetric;

    public RandomRowFunction(Random random, int mostComparisons)
    {
        _random = random;
        _denominator = random.Pick(1, 1, 2, 3, 40);
        _isSymmetric = random.Next(3) == 0;
        _isKnown = new Side(Operand.Number<Row, bool>("IsKnown", row => row.IsKnown), row => row.IsKnown ? 1 : 0);
        double radius = random.Pick(0.1, 1.5, -3, 1e-200);
        _columns =
        [
            Column(row => row.Whole), Column(row => row.X), Column(row => row.Y), Column(row => row.Y), Column(
                row => row.Price),
            Column(row => row.Huge),
            new Side(Operand.Shared("radius", () => radius), _ => Fraction.Of(radius)),
            new Side(Operand.Shared("fee", () => 0.35m), _ => Fraction.Of(0.35m)),
        ];
        for (int term = random.Next(1, 3); term > 0; term--)
            AddTerm(random.Next(mostComparisons + 1), random.Pick(0, 0, 1, 2));
    }

    public PairFunction<Row, TSum> As<TSum>() =>
        GeneratedFunction.CreateForRows<Row, TSum, Twin.BitLevels>("random", _denominator, _isSymmetric, [.. _terms]);

    public Fraction[][] Table(Row[] left, Row[] right)
    {
        Fraction[][] table = Array.ConvertAll(left, _ => Array.ConvertAll(right, _ => (Fraction)0));
        foreach ((Test[] tests, (Side Left, Side Right)[] weights) in _twins)
        {
            for (int i = 0; i < left.Length; i++)
            {
                for (int j = 0; j < right.Length; j++)
                {
                    bool holds = tests.All(test => test.Holds(left[i], right[j]));
                    foreach ((Side first, Side second) in holds ? weights : [])
                        table[i][j] += first.Of(left[i]) * second.Of(right[j]) / _denominator;
                }
            }
        }

        return table;
    }

    private static Side Column<TValue>(Func<Row, TValue> read) =>
        new(Operand.Number("column", read), row => Fraction.Of(read(row)));

    private void AddTerm(int comparisons, int equalities)
    {
        Test[] tests =
            [.. Enumerable.Range(0, comparisons + equalities).Select(k => NextTest(isEquality: k >= comparisons))];
        (Side, Side)[] weights = [.. Enumerable.Range(0, _random.Next(1, 3)).Select(_ => (NextWeight(), NextWeight()))];
        Add(tests, weights);
        if (_isSymmetric)
        {
            Add(
                Array.ConvertAll(tests, test => test.Mirror()),
                Array.ConvertAll(weights, pair => (pair.Item2, pair.Item1)));
        }
    }

    private void Add(Test[] tests, (Side Left, Side Right)[] weights)
    {
        _twins.Add((tests, weights));
        _terms.Add(
            RowTerm.Of(
                [.. tests.Select(test => test.Condition)],
                [.. weights.Select(pair => (pair.Left.Operand, pair.Right.Operand))]));
    }

    private Test NextTest(bool isEquality)
    {
        if (isEquality && _random.Next(2) == 0)
        {
            var tag = new Side(_tag, row => row.Tag?[0] ?? 0);
            return new Test(tag, tag, 0, 0);
        }

        Side left = Next(_random.Pick(0, 0, 1, 2));
        Side right = _random.Next(2) == 0 ? left : Next(_random.Pick(0, 0, 1));
        return isEquality ? new Test(left, right, 0, 0) : new Test(left, right, _random.Next(2), 1);
    }

    private Side NextWeight() => _random.Next(6) switch
    {
        0 or 1 => Constant(),
        2 => Times(_isKnown, Next(_random.Next(2))),
        3 => new Side(1 - _isKnown.Operand, row => row.IsKnown ? 0 : 1),
        _ => Next(_random.Next(3)),
    };

    private Side Next(int depth)
    {
        if (depth == 0)
        {
            return _random.Next(8) > 0
                ? _random.Pick(_columns)
                : new Side(
                    _isKnown.Operand * _gappy.Where(_isKnown.Operand), row => row.IsKnown ? Fraction.Of(row.Gappy) : 0);
        }

        Side a = Next(depth - 1);
        Side b = _random.Next(3) == 0 ? Constant() : Next(0);
        return _random.Next(8) switch
        {
            0 => new Side(a.Operand + b.Operand, row => a.Of(row) + b.Of(row)),
            1 => new Side(b.Operand - a.Operand, row => b.Of(row) - a.Of(row)),
            2 => Times(new Side(a.Operand < b.Operand, row => a.Of(row) < b.Of(row) ? 1 : 0), a),
            3 => new Side(a.Operand <= b.Operand, row => a.Of(row) > b.Of(row) ? 0 : 1),
            4 => new Side(a.Operand >= b.Operand, row => a.Of(row) < b.Of(row) ? 0 : 1),
            5 => new Side(Operand.AreEqual(a.Operand, b.Operand), row => (a.Of(row) - b.Of(row)).Sign == 0 ? 1 : 0),
            _ => Times(a, b),
        };
    }

    private static Side Times(Side a, Side b) => new(a.Operand * b.Operand, row => a.Of(row) * b.Of(row));

    private Side Constant()
    {
        long value = _random.Pick(1, 1, -1, 0, 2, -3, 1 << 29, long.MaxValue);
        return new Side(value, _ => value);
    }

    private sealed class Side(Operand operand, Func<Row, Fraction> compute)
    {
        private readonly Dictionary<Row, Fraction> _known = new(ReferenceEqualityComparer.Instance);

        public Operand Operand => operand;

        public Fraction Of(Row row) => _known.TryGetValue(row, out Fraction value) ? value : _known[row] = compute(row);
    }

    /// <summary>Holds where the sign of left − right lies from one bound to another.</summary>
    private sealed record Test(Side Left, Side Right, int LeastSign, int MostSign)
    {
        public PairCondition Condition => (LeastSign, MostSign) switch
        {
            (0, 0) => PairCondition.Equal(Left.Operand, Right.Operand),
            (1, 1) => PairCondition.Greater(Left.Operand, Right.Operand),
            (0, 1) => PairCondition.AtLeast(Left.Operand, Right.Operand),
            (-1, -1) => PairCondition.Greater(-Left.Operand, -Right.Operand),
            _ => PairCondition.AtLeast(-Left.Operand, -Right.Operand),
        };

        public Test Mirror() => new(Right, Left, -MostSign, -LeastSign);

        public bool Holds(Row a, Row b) =>
            (Left.Of(a) - Right.Of(b)).Sign is int sign && sign >= LeastSign && sign <= MostSign;
    }
}
