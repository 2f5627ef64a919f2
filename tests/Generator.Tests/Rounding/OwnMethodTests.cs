using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Rounding;

/// <summary>Small programs on which a sum once contradicted its own method, and the ends of the real types.</summary>
public sealed class OwnMethodTests
{
    private static readonly Lazy<Build> Project = new(() => Build.OfMembers("""
        #pragma warning disable CS1718
        record Event(DateTime At);
        record Exam(double Score, int Day) { public double Percent => Score * 100; }
        record Packet(uint Seq, long Size);
        record Stay(double Start, double End);
        record Order(System.Collections.Generic.List<int> Lines, int Limit);
        sealed class Sku(int id) : IEquatable<Sku>
        {
            public int Id { get; } = id;
            public bool Equals(Sku? other) => other?.Id == Id;
            public override int GetHashCode() => Id;
        }

        [Piecewise] static bool Near(double x, double y, double radius) => Math.Abs(x - y) <= radius;
        [Piecewise] static bool Nearer(double x, double y, double radius) => Math.Abs(x - y) < radius;
        [Piecewise] static bool Scaled(double x, double y, double radius) => (x - y) * radius >= 1e-300;
        [Piecewise] static bool NearSingle(float x, float y, float radius) => Math.Abs(x - y) < radius;
        [Piecewise] static bool Widened(float x, float y, float radius) => x - y > 0.1 * radius;
        [Piecewise] static bool NearHalf(Half x, Half y, Half radius) => Half.Abs(x - y) * (Half)3 <= radius;
        [Piecewise] static bool Underflows(double x, double y) => 0.25 * (x - y) > 0;
        [Piecewise] static bool Overflows(double x, double y) => (x - y) * 1e-300 >= 1e9;
        [Piecewise] static bool Folded(double x, double y) { double tenth = 0.1; return x - y >= tenth * 3; }
        [Piecewise] static bool Helped(double x, double y) => Percent(x) >= 70 && IsHigh(y) && x != y;
        [Piecewise] static bool Lifted(double? x, double? y) => x - y <= 1;
        [Piecewise] static bool Grew(double x, double y) => y >= 1.1 * x;
        [Piecewise] static bool Cast(long x, long y) => (double)(x - y) >= 9007199254740996;
        [Piecewise] static bool CastTie(long x, long y) => (double)(x - y) > 9007199254740994;
        [Piecewise] static bool Wrapped(int x, int y) { unchecked { return 0.5 * (x * 65536) > y; } }
        [Piecewise] static bool Odd(double x, double y) => x - y > 0.3;
        [Piecewise] static bool Even(double x, double y) => x - y >= 0.1;
        [Piecewise] static bool Clamped(double x, double y) => Math.Clamp(x - y, 0.1, 0.3) == 0.3;
        [Piecewise] static bool Turned(double x, double y) => -2 * Math.Max(x - y, y - 0.1 * x) < -0.6;
        [Piecewise] static bool OddDecimal(decimal x, decimal y) => x - y > 10.000000000000000000000000001m;
        [Piecewise] static bool EvenDecimal(decimal x, decimal y) => x - y >= 10m;
        [Piecewise] static bool NearDecimal(decimal x, decimal y, decimal radius) => x - y > radius;
        [Piecewise] static bool ScaledGap(double x, double y) => 2 * x - y >= 0;
        [Halfplane("y >= 1.1 * x")] static bool Both(double x, double y) => y >= 1.1 * x;
        [Halfplane("y >= 1.1 * x")] private static partial bool Exact(double x, double y);
        [Piecewise] static double Excess(double x, double y) => x - y > 1 ? x - y - 1 : 0;
        [Piecewise] static bool Within(Event a, Event b) => (b.At - a.At).TotalSeconds <= 0.3;
        [Piecewise] static bool Under(Event a, Event b, double s) => (b.At - a.At).TotalSeconds < s;
        [Piecewise] static bool Inline(Exam a, Exam b) => a.Score * 100 >= 70 && a.Day < b.Day;
        [Piecewise] static bool ByProperty(Exam a, Exam b) => a.Percent >= 70 && a.Day < b.Day;
        [Piecewise] static bool SelfEqual(Exam a, Exam b) => a.Score == a.Score && a.Day < b.Day;
        [Piecewise] static bool Comparable(Exam a, Exam b) => (a.Score < b.Score || a.Score >= b.Score) && a.Day < b.Day;
        [Piecewise] static bool Cancelled(Exam a, Exam b) => a.Day > 0 && a.Score - a.Score == 0 && a.Day < b.Day;
        [Piecewise] static bool Larger(Packet a, Packet b) => b.Size >= 1.1 * a.Size;
        [Piecewise] static bool Overlap(Stay a, Stay b) => a.Start < b.End && b.Start < a.End;
        [Piecewise] static bool Inside(Stay a, Stay b, double end) => a.Start <= b.Start && b.Start < Math.Min(a.End, end);
        [Piecewise] static double Length(Stay a, Stay b) => a.Start < b.End ? b.End - a.Start : 0;
        [Piecewise] static bool Falls(double x, double y) => x > y;
        [Halfplane("x > y")] private static partial bool Drops(double x, double y);
        [Piecewise] static bool Gap(double x, double y) => x - y >= 0;
        [Piecewise] static bool Same(Sku a, Sku b) => Equals(a, b);
        [Piecewise] static bool Equatable(Sku a, Sku b) => a.Equals(b);
        [Piecewise] static bool SamePrefix(string a, string b) =>
            a.AsSpan(0, 2).ToString().Equals(b.AsSpan(0, 2).ToString(), StringComparison.OrdinalIgnoreCase);
        [Piecewise] static bool FirstAbove(Order a, Order b) => First(a) > b.Limit;
        [Piecewise] static bool SameMaybe(double? x, double? y) => x == y;

        static double Percent(double share) => share * 100;
        static bool IsHigh(double share) => share * 100 >= 70;
        static int? First(Order order) { var lines = order.Lines.GetEnumerator(); return lines.MoveNext() ? lines.Current : null; }

        const double Infinity = double.PositiveInfinity;
        static readonly DateTime Epoch = new(2025, 1, 1);
        static readonly Event[] TenHertz =
            [.. System.Linq.Enumerable.Select(System.Linq.Enumerable.Range(0, 1000), i => new Event(Epoch.AddMilliseconds(100 * i)))];
        static readonly Exam[] Exams = [new(0.7, 1), new(0.5, 2)], Missed = [new(double.NaN, 1), new(1, 2)];
        static readonly Stay[] Open = [new(0, Infinity), new(1, 2), new(-Infinity, 0)];

        static long Run(string name) => name switch
        {
            "rounded difference" => NearPairs(1).SumWithin([0.1, 1.1]),
            "rounded product" => GrewPairs.SumWithin([10.0, 11]),
            "attributes and a body" => BothPairs.SumWithin([10.0, 11]),
            "a generated body" => ExactPairs.SumWithin([10.0, 11]),
            "an exact value" => (long)Math.ScaleB(ExcessPairs.SumBetween([1.1], [0.1, 0.09999999999999996]), 56),
            "300 ms" => WithinPairs.SumWithin([TenHertz[0], TenHertz[3]]),
            "10 Hz" => UnderPairs(0.1).SumWithin(TenHertz),
            "inline" => InlinePairs.SumWithin(Exams),
            "by property" => ByPropertyPairs.SumWithin(Exams),
            "integers" => LargerPairs.SumWithin([new(3, 10), new(1000, 11)]),
            "open-ended" => OverlapPairs.SumWithin(Open),
            "an infinite parameter" => InsidePairs(Infinity).SumWithin(Open),
            "bare infinities" => FallsPairs.SumWithin([Infinity, double.MaxValue, Infinity, -Infinity]),
            "a generated body on infinities" => Drops(Infinity, double.MaxValue) ? 1L : 0,
            "object's Equals" => SamePairs.SumWithin([new(1), new(1)]),
            "IEquatable" => EquatablePairs.SumWithin([new(1), new(1)]),
            "prefixes" => SamePrefixPairs.SumWithin(["abc", "ABd"]),
            "an enumerator" => FirstAbovePairs.SumWithin([new([9], 0), new([1], 5)]),
            "x == x" => SelfEqualPairs.SumWithin(Missed),
            "< or >=" => ComparablePairs.SumWithin(Missed),
            "x - x" => CancelledPairs.SumWithin(Missed),
            "nullable NaN" => SameMaybePairs.SumWithin([double.NaN, double.NaN]),
            "a NaN bound" => NearerPairs(double.NaN).SumWithin([1, 2]),
            "a NaN bound on ticks" => UnderPairs(double.NaN).SumWithin(TenHertz),
            "an infinite weight" => (long)LengthPairs.SumWithin(Open),
            "an infinite product" => ScaledGapPairs.SumWithin([Infinity, Infinity]),
            _ => GapPairs.SumWithin([Infinity, Infinity]),
        };
        """));

    private static readonly double[] Ends =
    [
        -double.MaxValue, -1e308, -9.9792015476736e291, -1, -double.Epsilon, 0, double.Epsilon, 2 * double.Epsilon,
        3 * double.Epsilon, 4.5e-308, 1e-300, 0.1, 0.3, 0.30000000000000004, 0.7, 0.8, 1.1, 9.9792015476736e291, double.MaxValue,
    ];

    [Theory]
    [InlineData("rounded difference", 1)]
    [InlineData("rounded product", 1)]
    [InlineData("attributes and a body", 1)]
    [InlineData("a generated body", 0)]
    [InlineData("an exact value", 9)]
    [InlineData("300 ms", 1)]
    [InlineData("10 Hz", 0)]
    [InlineData("inline", 1)]
    [InlineData("by property", 1)]
    [InlineData("integers", 1)]
    [InlineData("open-ended", 1)]
    [InlineData("an infinite parameter", 1)]
    [InlineData("bare infinities", 4)]
    [InlineData("a generated body on infinities", 1)]
    [InlineData("object's Equals", 0)]
    [InlineData("IEquatable", 1)]
    [InlineData("prefixes", 1)]
    [InlineData("an enumerator", 1)]
    public void The_sum_is_that_of_the_method(string name, long expected) => Assert.Equal(expected, Run(name));

    [Theory]
    [InlineData("x == x", "a.Score is NaN for values[0]")]
    [InlineData("< or >=", "a.Score is NaN for values[0]")]
    [InlineData("x - x", "a.Score is NaN for values[0]")]
    [InlineData("nullable NaN", "is NaN for values[0]")]
    [InlineData("a NaN bound", "radius is NaN")]
    [InlineData("a NaN bound on ticks", "s is NaN")]
    [InlineData("an infinite weight", "Infinity for values[")]
    [InlineData("an infinite difference", "values[0] is Infinity")]
    [InlineData("an infinite product", "Infinity for values[0]")]
    public void What_the_method_would_not_count_is_refused(string name, string words) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(() => Run(name)).Message, StringComparison.Ordinal);

    [Fact]
    public void None_has_a_diagnostic() => Assert.Empty(Project.Value.Findings);

    [Theory]
    [InlineData("Near")]
    [InlineData("Nearer")]
    [InlineData("Scaled")]
    public void Doubles_agree_at_their_ends(string name) => CheckWithBounds(
        name, name == "Scaled" ? Ends[1..^1] : Ends, name == "Scaled" ? Ends : [.. Ends, double.PositiveInfinity]);

    [Theory]
    [InlineData("NearSingle")]
    [InlineData("Widened")]
    public void Floats_agree_at_their_ends(string name)
    {
        float[] ends = [-float.MaxValue, -1.0141205e31f, -1, 0, float.Epsilon, 3 * float.Epsilon, 0.1f, 0.2f, 1, 1.1f, float.MaxValue];
        CheckWithBounds(name, ends, [.. ends, float.PositiveInfinity, float.NegativeInfinity]);
    }

    [Fact]
    public void Halves_agree()
    {
        Half[] values = [Half.MinValue, Half.Epsilon, .. Enumerable.Range(0, 12).Select(i => (Half)(i / 10.0)), Half.MaxValue];
        CheckWithBounds("NearHalf", values, [.. values, Half.PositiveInfinity]);
    }

    [Theory]
    [InlineData("Underflows")]
    [InlineData("Overflows")]
    [InlineData("Folded")]
    [InlineData("Helped")]
    public void Constant_bounds_agree_at_the_ends(string name) => Check(name, Ends);

    [Fact]
    public void Nullables_and_casts_agree()
    {
        Check<double?>("Lifted", [null, 0.1, 1.1, 1.2, 0.2]);
        Check<long>("Cast", [0, 1, 2, 3, (1L << 53) + 4, (1L << 53) + 5]);
        Check<long>("CastTie", [0, 1, 2, 3, (1L << 53) + 4, (1L << 53) + 5]);
        Check("Wrapped", [0, 1, -1, 32768, 65536, int.MaxValue]);
    }

    // Differences at, just below and just above the midpoints on either side of each bound.
    [Theory]
    [InlineData("Odd")]
    [InlineData("Even")]
    [InlineData("Clamped")]
    [InlineData("Turned")]
    public void Doubles_agree_at_midpoints(string name)
    {
        double[] bounds = [0.1, 0.3];
        IEnumerable<double> halves = bounds.Select(bound => (Math.BitIncrement(bound) - bound) / 2);
        double[] values = [.. bounds.Concat(halves).SelectMany(value => new[] { Math.BitDecrement(value), value, Math.BitIncrement(value) })];
        Check<double>(name, [0, 1, .. values, .. values.Select(value => -value)]);
    }

    // Above 7.92 a decimal has room for 27 places, and above 79.2 for 26.
    [Fact]
    public void Decimals_agree_at_midpoints()
    {
        decimal[] bounds =
            [10, 10.000000000000000000000000001m, 7.9228162514264337593543950335m, 7.922816251426433759354395034m, 79.228162514264337593543950335m];
        decimal[] small = [0, 1e-28m, 4e-28m, 5e-28m, 6e-28m, 49e-28m, 50e-28m, 51e-28m];
        decimal[] values = [.. bounds.Concat(small).SelectMany(value => new[] { value, -value })];
        Check("OddDecimal", values);
        Check("EvenDecimal", values);
        CheckWithBounds("NearDecimal", values, values[..(2 * bounds.Length)]);
    }

    private static object? Run(string name) =>
        Project.Value.Method("Run").Invoke(null, System.Reflection.BindingFlags.DoNotWrapExceptions, null, [name], null);

    private static void Check<T>(string name, T[] values) => OwnMethod.Check(
        Project.Value.Function<T, long>(name), Project.Value.Method<T, bool>(name), values, Engine.Auto, name);

    private static void CheckWithBounds<T>(string name, T[] values, T[] bounds)
    {
        Func<T, T, T, bool> method = Project.Value.Method(name).CreateDelegate<Func<T, T, T, bool>>();
        foreach (T bound in bounds)
        {
            var function = (PairFunction<T, long>)Project.Value.Method(name + "Pairs").Invoke(null, [bound])!;
            OwnMethod.Check(function, (x, y) => method(x, y, bound), values, Engine.Auto, $"{name} with {bound}");
        }
    }
}
