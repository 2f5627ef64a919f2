using RangeF.CompilerServices;
using RangeF.Core.Execution;
using RangeF.Tests.Support;

namespace RangeF.Tests.Scattered;

public class OneChannelTests
{
    /// <summary>
    /// The last summand alone could go straight to the totals, but the first is still waiting for it.
    /// </summary>
    [Fact]
    public void Summands_that_pass_one_at_a_time_all_reach_the_totals()
    {
        Factor x = Factor.Argument, y = Factor.Argument;
        var twin = new Twin(
            "larger pair", (a, b) => a > b ? a + b : 0, 1, Term.Greater<Twin.BitLevels>(x, y, (x, 1), (1, y)));
        PairFunction<long, long> f = twin.As<long, long>();
        var options = new QueryOptions { Tuning = new Tuning { ShortPairs = 0 } };
        long[] values = [5, 3, 4, 1, 2];
        Range[] ranges = [1..4, 0..2];
        long least = Refusals.LeastBytes(bytes => f.SumWithin(values, ranges, options with { MaxMemoryBytes = bytes }));

        Assert.Equal([9, 8], f.SumWithin(values, ranges, options with { MaxMemoryBytes = least }));
    }
}
