namespace RangeF.Cli.Tests;

/// <summary>Files on which the plain tests give right figures that mislead.</summary>
public class MisleadingVerdictTests : ToolTest
{
    [Theory]
    [InlineData("trend", "no significant trend")]
    [InlineData("changes", "no significant change")]
    public void Correlated_noise_is_warned_of_and_shows_nothing_once_allowed_for(string command, string nothing)
    {
        Outcome plain = Pipe(MadeUp.File("ar1.csv"), $"{command} -");
        Outcome allowed = Pipe(MadeUp.File("ar1.csv"), $"{command} - --correlated");

        Assert.DoesNotContain(nothing, plain.Output);
        Assert.Matches("warning: .*--correlated", plain.Error);
        Assert.Contains(nothing, allowed.Output);
        Assert.Equal("", allowed.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method gate")]
    [InlineData("--method pettitt")]
    public void Two_identical_days_are_warned_of_and_have_no_change_with_their_period(string options)
    {
        Outcome allowed = Pipe(MadeUp.File("season.csv"), $"changes - --period 24 {options}");

        Assert.Matches("warning: .*Give --period 24\\.", Pipe(MadeUp.File("season.csv"), $"changes - {options}").Error);
        Assert.Contains("no significant change", allowed.Output);
        Assert.Equal((0, ""), (allowed.Code, allowed.Error));
    }

    [Theory]
    [InlineData("fresh-regression.csv", 3, "ms: +48.5% at bad0, after good16, from 101 to 150.")]
    [InlineData("short-regression.csv", 0, "Recovered: ms was +29.2% at bad0.")]
    public void The_gate_names_the_first_bad_commit(string file, int code, string sentence)
    {
        Outcome outcome = Pipe(MadeUp.File(file), "changes - --fail");

        Assert.Equal((code, ""), (outcome.Code, outcome.Error));
        Assert.Contains(sentence, outcome.Output);
        Outcome json = Pipe(MadeUp.File(file), "changes - --fail --json");
        Assert.Equal("bad0", json.Parsed().Rows("changes")[0].Text("label"));
    }

    [Theory]
    [InlineData("fresh-regression.csv", "", "the change at \"good15\" fits better at \"bad0\"")]
    [InlineData("fresh-regression.csv", "--method mongodb", "the change at \"good15\" fits better at \"bad0\"")]
    [InlineData("fresh-regression.csv", "--method ecp --fail", "the change at \"good15\" fits better at \"bad0\"")]
    [InlineData("short-regression.csv", "", "shifts at \"bad0\"")]
    public void E_divisive_says_what_its_least_size_hides(string file, string options, string notice)
    {
        string error = Pipe(MadeUp.File(file), $"changes - {options}").Error;

        Assert.Contains(notice, error);
        Assert.Contains("--min-size 5", error);
    }

    [Theory]
    [InlineData("ecp")]
    [InlineData("mongodb")]
    public void No_change_is_pinned_on_a_wrong_row_in_silence(string method)
    {
        var data = new MadeUp(1);
        int misplaced = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            int minSize = 5 + (trial % 4 * 2);
            int length = minSize - 1 - (trial % 3);
            int start = (trial % 5) switch { 0 => 0, 1 => 20, _ => 50 - length };
            double[] values = MadeUp.Scaled(data.Timings(50), start..(start + length), 1.3);

            Outcome outcome = Pipe(MadeUp.Lines(values), $"changes - --json --method {method} --min-size {minSize}");

            foreach (var change in outcome.Rows("changes"))
            {
                int index = (int)change.Number("index");
                if (index == start || index == start + length || Math.Abs(index - start) > 2 * minSize)
                    continue;
                misplaced++;
                Assert.Matches($"the change at \"{index + 1}\" fits better .*--min-size {minSize}", outcome.Error);
            }
        }

        Assert.InRange(misplaced, 20, 120);
    }

    [Fact]
    public void A_change_on_its_right_row_is_not_doubted_for_a_short_one_near_it()
    {
        double[] values = MadeUp.Scaled(MadeUp.Scaled(new MadeUp(2).Timings(80), 40.., 2), 47..49, 1.3);

        string error = Pipe(MadeUp.Lines(values), "changes -").Error;

        Assert.Contains("\"48\"", error);
        Assert.DoesNotContain("the change at \"41\"", error);
    }

    [Fact]
    public void The_Niles_change_is_said_to_be_moved_by_a_least_size_of_30() =>
        Assert.Contains("\"1901\" fits better at \"1899\"", Run("changes", Nile, "--min-size", "30").Error);

    [Fact]
    public void An_outlier_that_blinds_the_mongodb_method_is_named()
    {
        Outcome blind = Pipe(MadeUp.File("one-outlier.csv"), "changes - --method mongodb");
        Outcome seeing = Pipe(MadeUp.File("one-outlier.csv"), "changes - --json");

        Assert.Contains("no significant change", blind.Output);
        Assert.Contains("warning: the outlier 1,000 at \"13\"", blind.Error);
        Assert.Equal((30, ""), (seeing.Rows("changes")[0].Number("index"), seeing.Error));
    }

    [Fact]
    public void A_trend_with_a_slope_of_zero_gets_a_word_on_ties()
    {
        string verdict = Pipe(MadeUp.File("rising-by-zero.csv"), "trend -").Output;

        Assert.Contains("ties", verdict);
        Assert.DoesNotContain(": 0 per year", verdict);
        Assert.Contains("ties", Pipe(MadeUp.File("rising-by-zero.csv"), "trend - --json").Error);
    }
}
