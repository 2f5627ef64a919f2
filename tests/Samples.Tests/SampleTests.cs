using static RangeF.Samples.Tests.ConsoleOutput;

namespace RangeF.Samples.Tests;

[Collection(nameof(ConsoleOutput))]
public class SampleTests
{
    [Fact]
    public void The_spending_agrees_with_its_double_loop() =>
        Assert.Contains("They agree on every sale", OutputOf(() => Spending.Run(saleCount: 3_000)));

    [Fact]
    public void Mauna_Loa_gives_the_answers_of_a_plain_loop()
    {
        string output = OutputOf(MaunaLoa.Run);

        Assert.Contains("record: 171", output);
        Assert.Contains("from 320.0 ppmv on 1960-05-21 to 319.9 ppmv on 1968-10-26", output);
    }

    [Fact]
    public void The_Nile_gives_its_published_statistics()
    {
        string output = OutputOf(Nile.Run);

        Assert.Contains("S:     -1387", output);
        Assert.Contains("after 28 years, K = 1617", output);
        Assert.Contains("difference: 191.669", output);
    }

    [Fact]
    public void The_voters_give_the_statistics_of_other_tools()
    {
        string output = OutputOf(Election.Run);

        // From scikit-learn 1.2.1, R 4.2.2, and a double loop.
        Assert.Contains("size of the place: 0.7588", output);
        Assert.Contains("education: 1.00 0.74 0.77 0.83 0.90 0.89 0.92", output);
        Assert.Contains("income: 0.2990", output);
        Assert.Contains("vote apart: 3993", output);
    }

    [Fact]
    public void A_million_ranges_pass_their_spot_checks()
    {
        string output = OutputOf(MillionRanges.Run);

        Assert.Contains("1,000,000 ranges on 1,000,000 values", output);
        Assert.Equal(3, System.Text.RegularExpressions.Regex.Count(output, @": ([\d,]+); a double loop gives \1\s"));
    }

    [Fact]
    public void The_karate_club_has_45_triangles() =>
        Assert.Contains("78 friendships, 45 triangles", OutputOf(KarateClub.Run));

    [Fact]
    public void A_users_triangle_counter_agrees_with_the_engines()
    {
        string[] lines = OutputOf(OwnTriangleCounter.Run).Split('\n');
        string[] sums = [.. lines.Where(line => line.Contains(':')).Select(line => line.Split(':')[1].Trim())];

        Assert.StartsWith("11, ", sums[0]);
        Assert.Equal([sums[0], sums[0]], sums);
    }

    [Theory]
    [InlineData("5 3\n9 2 9 -1 3\n0 5\n1 3\n2 2\n", "6 0 0")]
    [InlineData("\uFEFF 3\t1 \r\n\r\n3 2 1\r\n0 3", "3")]
    [InlineData("0 0", "")]
    public void A_file_is_answered(string text, string answers) => Assert.Equal((0, answers, ""), Answer(text));

    [Theory]
    [InlineData("", "the file ends where it needs n")]
    [InlineData("2000000000 1\n1 2", "the file ends where it needs a value")]
    [InlineData("2 1\n1 2.5\n0 2", "line 2: '2.5' is not a value")]
    [InlineData("2 1\n1 2\n0 3", "line 3: '3' is not a range's end. Give a whole number from 0 to 2")]
    [InlineData("2 1\n1 2\n2 1", "line 3: '1' is not a range's end")]
    [InlineData("2 1\n1 2\n0 2\n0 1", "line 4: '0' comes after the 2 values and 1 ranges")]
    public void A_bad_file_is_refused_with_its_place(string text, string message)
    {
        (int code, string output, string error) = Answer(text);

        Assert.Equal((2, ""), (code, output));
        Assert.Contains(message, error);
    }

    private static (int Code, string Output, string Error) Answer(string text)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            using var output = new StringWriter();
            using var errors = new StringWriter();
            int code = InversionsFile.Run(path, output, errors);
            return (code, output.ToString().ReplaceLineEndings(" ").Trim(), errors.ToString());
        }
        finally
        {
            File.Delete(path);
        }
    }
}
