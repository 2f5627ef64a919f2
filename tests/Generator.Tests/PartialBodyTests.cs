using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests;

/// <summary>A generated body is exact or throws, on each of its paths.</summary>
public sealed class PartialBodyTests
{
    [Fact]
    public void An_int_result_throws_only_if_it_does_not_fit()
    {
        Func<int, int, int> distance = Method<int, int>("int", "int", "Math.Abs(x - y)");
        Assert.Equal(int.MaxValue, distance(int.MinValue, -1));
        Assert.Throws<OverflowException>(() => distance(int.MinValue, 0));
        Assert.Throws<OverflowException>(() => Method<long, int>("long", "int", "5000000000")(0, 0));
    }

    [Fact]
    public void Steps_beyond_Int128_may_cancel()
    {
        Func<long, long, long> power = Method<long, long>("long", "long", "Math.Pow(Math.Abs(x - y), 7)");
        Assert.Equal(128, power(long.MaxValue - 2, long.MaxValue));
        Assert.Throws<OverflowException>(() => power(0, 1000));
        Assert.Equal(
            2187, Method<int, long>("int", "long", "Math.Pow(Math.Abs(x - y), 7)")(int.MinValue, int.MinValue + 3));
    }

    [Fact]
    public void The_constants_of_Int128_are_read()
    {
        Func<long, long, Int128> sign = Method<long, Int128>(
            "long", "Int128", "x > y ? Int128.One : x < y ? Int128.NegativeOne : Int128.Zero");
        Assert.Equal([1, 0, -1], [sign(2, 1), sign(1, 1), sign(1, 2)]);
    }

    [Theory]
    [InlineData("Math.Abs(x - y)")]
    [InlineData("Math.Abs(x - y) * 3")]
    public void A_double_is_finite_or_throws(string polynomial)
    {
        Func<double, double, double> f = Method<double, double>("double", "double", polynomial);
        Assert.Throws<OverflowException>(() => f(double.MaxValue, -double.MaxValue));
        Assert.Equal("y", Assert.Throws<ArgumentException>(() => f(1, double.NaN)).ParamName);
        Assert.Equal(0, BitConverter.DoubleToInt64Bits(f(0.0, -0.0)));
    }

    [Fact]
    public void A_double_is_rounded_once() =>
        Assert.Equal(
            Math.FusedMultiplyAdd(0.1, 10, -1),
            Method<double, double>("double", "double", "Math.Abs(0.1 * x - y)")(10, 1));

    [Fact]
    public void A_comparison_of_reals_is_exact()
    {
        Func<double, double, bool> above =
            Build.OfMembers("""[Halfplane("x > y + 1")] public static partial bool F(double x, double y);""").Method<double, bool>();
        Assert.True(above(1, -1e-300));
        Func<double, double, int> sign = Method<double, int>("double", "int", "y.CompareTo(x)");
        Assert.Equal([1, 0, -1], [sign(0, double.Epsilon), sign(-0.0, 0), sign(2, 1)]);
        Assert.Equal(-1, sign(double.PositiveInfinity, double.MaxValue));
        Assert.Throws<ArgumentException>(() => sign(double.NaN, 0));
        Assert.Throws<ArgumentException>(() => above(double.PositiveInfinity, 0));
        Assert.Equal(-1, Method<decimal, int>("decimal", "int", "y.CompareTo(x)")(decimal.MaxValue, decimal.MinValue));
    }

    [Fact]
    public void Any_result_goes_with_any_arguments()
    {
        Assert.Equal(1.5, Method<long, double>("long", "double", "Math.Abs(x - y) / 2.0")(4, 1));
        Assert.Equal(3, Method<double, Int128>("double", "Int128", "x > y ? 3 : 0")(4, 1));
        Assert.Equal(3, Method<int, byte>("int", "byte", "Math.Abs(x - y)")(4, 1));
        Assert.Throws<OverflowException>(() => Method<short, byte>("short", "byte", "Math.Abs(x - y)")(400, 1));
        Func<double, double, float> narrow = Method<double, float>("double", "float", "Math.Abs(x - y)");
        Assert.Equal(2.5f, narrow(1, 3.5));
        Assert.Throws<OverflowException>(() => narrow(0, 1e300));
    }

    private static Func<T, T, TResult> Method<T, TResult>(string type, string result, string polynomial) =>
        Build.OfMembers($"[Halfplane(\"true\", \"{polynomial}\")] public static partial {result} F({type} x, {type} y);").Method<T, TResult>();
}
