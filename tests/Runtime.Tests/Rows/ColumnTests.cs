using System.Numerics;
using RangeF.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Reductions;
using RangeF.Tests.Support;

namespace RangeF.Tests.Rows;

/// <summary>When the user's code runs, and what comes of its values and its exceptions.</summary>
public class ColumnTests
{
    private static readonly Operand Value = Operand.Number<double, double>("a.Value", value => value);

    [Fact]
    public void A_column_runs_once_for_each_item_that_a_guard_of_either_side_lets_through()
    {
        // Past one stride of reading.
        int[] items = [.. Enumerable.Range(0, 10_000)];
        List<int> seen = [];
        Operand remainder = Operand.Number<int, int>("x % 5", item => item % 5);
        Operand spy = Operand.Number<int, int>("Spy(x)", item => Note(seen, item));
        Operand isLeft = remainder < 2;
        Operand isRight = Operand.AreEqual(remainder, 1) + Operand.AreEqual(remainder, 2);
        PairFunction<int, long> f = Function<int, long>(
            [PairCondition.Equal(spy.Where(isLeft), spy.Where(isRight))], (isLeft, isRight));

        Assert.Equal(2000, f.SumBetween(items, items));
        Assert.Equal(items.Where(item => item % 5 < 3), seen);
    }

    [Fact]
    public void Two_arrays_each_run_only_the_columns_of_their_side()
    {
        List<int> lefts = [];
        List<int> rights = [];
        Operand left = Operand.Number<int, int>("Left(a)", item => Note(lefts, item));
        Operand right = Operand.Number<int, int>("Right(b)", item => Note(rights, item));

        Assert.Equal(
            3, Function<int, long>([PairCondition.Greater(left, right)], (1, 1)).SumBetween([5, 3], [4, 2, 9]));
        Assert.Equal([5, 3], lefts);
        Assert.Equal([4, 2, 9], rights);
    }

    [Fact]
    public void Columns_may_guard_each_other_and_still_run_once()
    {
        List<int> seen = [];
        Operand isEven = Operand.Number<int, bool>("IsEven(x)", item => Note(seen, item) % 2 == 0);
        Operand isSmall = Operand.Number<int, bool>("x < 3", item => item < 3);
        PairFunction<int, long> f = Function<int, long>(
            [], (isEven * isSmall.Where(isEven), isSmall * isEven.Where(isSmall)));

        Assert.Equal([4], f.SumBetween([0, 1, 2, 3, 4], [(.., ..)]));
        Assert.Equal([0, 1, 2, 3, 4], seen);
    }

    [Fact]
    public void A_column_that_is_read_in_two_turns_skips_the_items_of_the_first()
    {
        List<int> seen = [];
        Operand spy = Operand.Number<int, int>("Spy(x)", item => Note(seen, item));
        Operand isSmall = Operand.Number<int, bool>("x < 3", item => item < 3);
        Operand isEven = Operand.Number<int, bool>("IsEven(x)", item => item % 2 == 0).Where(1 + 0 * isSmall);
        PairFunction<int, long> f = Function<int, long>([], (isSmall * spy.Where(isSmall), isEven * spy.Where(isEven)));

        Assert.Equal([(1 + 2) * (2 + 4)], f.SumBetween([0, 1, 2, 3, 4], [(.., ..)]));
        Assert.Equal([0, 1, 2, 4], seen);
    }

    [Fact]
    public void Keys_at_the_ends_of_long_take_every_operator_and_mask()
    {
        long[] items = [long.MaxValue, long.MinValue, 0];
        Operand key = Operand.Number<long, long>("x", item => item);
        Operand isZero = Operand.Number<long, bool>("x == 0", item => item == 0);

        Assert.Equal(6, Function<long, long>([PairCondition.AtLeast(key, key)], (1, 1)).SumBetween(items, items));
        Assert.Equal(6, Function<long, long>([PairCondition.AtLeast(-key, -key)], (1, 1)).SumBetween(items, items));
        Assert.Equal(1, Function<long, long>([PairCondition.Equal(key, key)], (isZero, 1)).SumBetween(items, items));
    }

    [Fact]
    public void A_shared_value_is_read_in_each_query_but_not_past_its_guard()
    {
        double radius = 1.5;
        Operand isPositive = Value > 0;
        Operand shared = Operand.Shared("radius", () => radius).Where(isPositive);
        PairFunction<double, long> f = Function<double, long>(
            [PairCondition.Greater(Value + shared, Value)], (isPositive, 1));

        Assert.Equal(2, f.SumWithin([1, 2, 3]));
        radius = 2.5;
        Assert.Equal(3, f.SumWithin([1, 2, 3]));
        radius = double.NaN;
        Assert.Equal(0, f.SumWithin([-1, -2]));
        Assert.StartsWith("radius is NaN", Assert.Throws<ArgumentException>(() => f.SumWithin([1, 2])).Message);
    }

    [Fact]
    public void A_value_that_is_not_finite_is_named_with_its_column_and_index()
    {
        PairFunction<double, long> f = Function<double, long>([PairCondition.Greater(Value, Value)], (1, 1));

        Assert.StartsWith(
            "a.Value is NaN for values[1]",
            Assert.Throws<ArgumentException>(() => f.SumWithin([1, double.NaN])).Message);
        Assert.Contains(
            "for right[0]",
            Assert.Throws<ArgumentException>(() => f.SumBetween([1], [double.NegativeInfinity])).Message);
    }

    [Fact]
    public void Threads_that_share_the_reading_still_name_the_first_bad_value()
    {
        double[] values = new double[200_000];
        values[70_001] = double.NaN;
        values[^1] = double.NaN;
        var options = new QueryOptions { MaxDegreeOfParallelism = 4, Tuning = new Tuning { SplitsAlways = true } };

        Assert.StartsWith(
            "values[70001] is NaN",
            Assert.Throws<ArgumentException>(() => RangeQueries.InversionsWithin(values, options)).Message);
    }

    [Fact]
    public void An_exception_from_a_column_reaches_the_caller()
    {
        Operand inverse = Operand.Number<int, int>("1 / x", item => 1 / item);

        Assert.Throws<DivideByZeroException>(() => Function<int, long>([], (inverse, 1)).SumWithin([1, 0]));
    }

    [Fact]
    public void Different_key_columns_share_a_numbering_and_their_comparer()
    {
        Operand from = Operand.Key<(string? From, string? To), string?>(
            "From", edge => edge.From, StringComparer.OrdinalIgnoreCase);
        Operand to = Operand.Key<(string? From, string? To), string?>(
            "To", edge => edge.To, StringComparer.OrdinalIgnoreCase);
        (string?, string?)[] edges = [("a", "b"), ("B", null), (null, "c"), ("b", "d")];

        Assert.Equal(3, Function<(string?, string?), long>([PairCondition.Equal(to, from)], (1, 1)).SumWithin(edges));
    }

    [Fact]
    public void Every_built_in_number_is_read_exactly_at_its_ends()
    {
        CheckEnds<sbyte>();
        CheckEnds<byte>();
        CheckEnds<short>();
        CheckEnds<ushort>();
        CheckEnds<char>();
        CheckEnds<int>();
        CheckEnds<uint>();
        CheckEnds<long>();
        CheckEnds<ulong>();
        CheckEnds<nint>();
        CheckEnds<nuint>();
        CheckEnds<Int128>();
        CheckEnds<UInt128>();
        CheckEnds<Half>();
        CheckEnds<float>();
        CheckEnds<double>();
        CheckEnds<decimal>();

        static void CheckEnds<T>()
            where T : INumber<T>, IMinMaxValue<T>
        {
            Operand value = Operand.Number<T, T>("x", item => item);
            T large = T.CreateChecked(BigInteger.CreateChecked(T.MaxValue) / 4 * 3);
            foreach (T end in new[] { T.MinValue, T.MaxValue, large })
            {
                Operand expected = Operand.Parse(BigInteger.CreateChecked(end).ToString("D", null));
                Assert.Equal(1, Function<T, long>([], (value - expected + 1, 1)).SumWithin([end, T.One]));
            }

            Assert.Equal(
                2,
                Function<T, long>([PairCondition.Greater(value, value)], (1, 1)).SumWithin(
                    [T.MaxValue, T.MinValue, T.One]));
        }
    }

    [Fact]
    public void Equal_pairs_are_not_counted_with_a_function_over_rows()
    {
        PairFunction<double, long> f = Function<double, long>([PairCondition.Greater(Value, Value)], (1, 1));

        Assert.Contains("two bare numbers", Assert.Throws<NotSupportedException>(
            () => Reduction.EqualPairsFromBetween(f, (values, pairs) => f.SumBetween(values, pairs))).Message);
    }

    private static int Note(List<int> seen, int item)
    {
        seen.Add(item);
        return item;
    }

    private static PairFunction<T, TSum> Function<T, TSum>(PairCondition[] conditions, (Operand, Operand) weights) =>
        GeneratedFunction.CreateForRows<T, TSum, Twin.BitLevels>(
            "f", 1, isSymmetric: false, RowTerm.Of(conditions, weights));
}
