using System.Collections.Concurrent;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Rows;

/// <summary>Columns report each time that they run, and for which item.</summary>
public sealed class SpyTests
{
    private const int Length = 300;

    // A column may run once for each side, and once more as part of another's guard.
    private const int FewTimes = 3;

    private static readonly int[] Items = [.. Enumerable.Range(0, Length)];

    private static readonly Lazy<Build> Project = new(() => Build.OfMembers("""
        [Piecewise]
        static long Guarded(int a, int b, Func<string, int, int> spy) =>
            a % 2 == 0 && b % 3 != 0 && spy("key", a) % 5 == spy("key", b) % 5 && spy("left", a) > spy("right", b)
                ? spy("weight", a) * spy("shared", -1)
                : 0;

        [Piecewise]
        static int Early(int a, int b, Func<string, int, int> spy)
        {
            int gap = spy("left", a) - spy("right", b);
            if (a % 2 != 0 || b % 3 == 0) return 0;
            return Math.Abs(gap);
        }

        [Piecewise]
        static bool Crossed(int a, int b, Func<string, int, int> spy) =>
            (a % 2 == 0 ? spy("p", a) % 3 == 0 && spy("q", a) % 5 == 0 : spy("q", a) % 5 == 0 && spy("p", a) % 3 == 0) && a > b;

        [Piecewise]
        static bool Optional(int a, int b, Func<string, int, int> spy, int[]? limits) => a > b + (limits == null ? 0 : limits[0]);

        [Piecewise]
        static bool Logarithms(double x, double y) => x >= 0 && y >= 0 && Math.Log(x) - Math.Log(y) > 0.1;
        """));

    private readonly ConcurrentDictionary<(string Column, int Item), int> _calls = [];

    public static TheoryData<Engine> Engines => [.. Enum.GetValues<Engine>()];

    [Theory]
    [MemberData(nameof(Engines))]
    public void A_column_runs_a_few_times_for_each_item_that_its_guard_lets_through(Engine engine)
    {
        PairFunction<int, long> function = Function("Guarded");
        Assert.Empty(_calls);
        long[] sums = function.SumWithin(Items, [Range.All, 10..200, 50..], new QueryOptions { Engine = engine });
        Assert.Equal([0, 0, 0], sums);
        Assert.InRange(_calls.Values.Max(), 1, FewTimes);
        Assert.Equal(Items.Where(item => item % 2 == 0 || item % 3 != 0), Seen("key"));
        Assert.Equal(Items.Where(item => item % 2 == 0), Seen("left"));
        Assert.Equal(Items.Where(item => item % 3 != 0), Seen("right"));
        Assert.Equal(Items.Where(item => item % 2 == 0), Seen("weight"));
        Assert.Equal(1, _calls[("shared", -1)]);
    }

    [Fact]
    public void An_index_reads_its_columns_when_it_is_built()
    {
        PairIndex<long> index = Function("Guarded").Index(Items);
        _calls.Clear();
        Assert.Equal(-10, index.SumBetween(10..11, 5..6));
        Assert.Empty(_calls);
    }

    [Fact]
    public void With_two_tables_each_side_reads_its_own()
    {
        Function("Guarded").SumBetween([2, 4], [5, 7], [(.., ..)]);
        Assert.Equal([2, 4], Seen("left"));
        Assert.Equal([5, 7], Seen("right"));
    }

    [Fact]
    public void A_return_guards_what_is_used_after_it()
    {
        Function("Early").SumWithin(Items);
        Assert.Equal(Items.Where(item => item % 2 == 0), Seen("left"));
        Assert.Equal(Items.Where(item => item % 3 != 0), Seen("right"));
    }

    [Fact]
    public void Two_columns_can_guard_each_other()
    {
        Assert.Equal(Items.Where(item => item % 15 == 0).Sum(), Function("Crossed").SumBetween(Items, [(.., ..)])[0]);
        Assert.Equal(Items.Where(item => item % 2 == 0 || item % 5 == 0), Seen("p"));
        Assert.Equal(Items.Where(item => item % 2 != 0 || item % 3 == 0), Seen("q"));
    }

    [Fact]
    public void A_parameter_is_guarded_too()
    {
        Assert.Equal(3, Function("Optional", [null]).SumWithin([5, 3, 2]));
        Assert.Equal(1, Function("Optional", new[] { 2 }).SumWithin([5, 3, 2]));
    }

    [Theory]
    [InlineData("record Row(int X);", true)]
    [InlineData("struct Row { public int X = 1; public Row() { } }", true)]
    [InlineData("class Row { public int X { get; set; } }", true)]
    [InlineData("class Row { public int X => 1; }", false)]
    [InlineData("class Row { public int X { get { return 1; } } }", false)]
    [InlineData("class Row { public virtual int X { get; set; } }", false)]
    public void Only_a_column_that_runs_no_code_of_the_user_may_leave_the_callers_thread(string row, bool mayLeave)
    {
        string code = Build.OfMembers(row + "[Piecewise] static bool F(Row a, Row b) => 0.1 * a.X > b.X;").Generated;
        Assert.Equal(mayLeave, code.Contains("Operand.Field(", StringComparison.Ordinal));
        Assert.Equal(!mayLeave, code.Contains("Operand.Number(", StringComparison.Ordinal));
    }

    [Fact]
    public void An_exception_from_a_column_reaches_the_caller() =>
        Assert.Throws<IndexOutOfRangeException>(() => Function("Optional", Array.Empty<int>()).SumWithin([5, 3]));

    [Fact]
    public void An_infinity_that_no_guard_excludes_is_named()
    {
        PairFunction<double, long> function = Project.Value.Function<double, long>("Logarithms");
        Assert.Equal(1, function.SumWithin([3, -1, 2]));
        string message = Assert.Throws<ArgumentException>(() => function.SumWithin([3, -1, 2, 0, 1])).Message;
        Assert.Contains("Log(x)", message, StringComparison.Ordinal);
        Assert.Contains("[3]", message, StringComparison.Ordinal);
    }

    private PairFunction<int, long> Function(string name, params object?[] parameters)
    {
        Func<string, int, int> spy = (column, item) =>
        {
            _calls.AddOrUpdate((column, item), 1, (_, count) => count + 1);
            return item;
        };
        return (PairFunction<int, long>)Project.Value.Method(name + "Pairs").Invoke(null, [spy, .. parameters])!;
    }

    private IEnumerable<int> Seen(string column) =>
        _calls.Keys.Where(call => call.Column == column).Select(call => call.Item).Order();
}
