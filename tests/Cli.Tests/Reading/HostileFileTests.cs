using RangeF.Cli.Input;
using RangeF.Cli.Messages;

namespace RangeF.Cli.Tests.Reading;

/// <summary>Damaged or absurd files end in a result or a message, and never in a crash or a hang.</summary>
public class HostileFileTests : ReadingTest
{
    [Fact]
    public void Damaged_cases_are_read_or_refused()
    {
        byte[][] cases = [.. Directory.GetFiles(Case("")).Order().Select(File.ReadAllBytes)];
        byte[] marks = "\",;\t \n\r#%[]{}:-.0\0\\"u8.ToArray();
        Func<Source, object>[] readers = [InputFile.ReadSeries, EdgeFile.Read, source => RangesFile.Read(source, 100)];
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 1500; i++)
        {
            List<byte> file = [.. cases[i % cases.Length]];
            int at = random.Next(file.Count);
            file.RemoveRange(at, Math.Min(random.Next(6), file.Count - at));
            file.InsertRange(random.Next(file.Count + 1), random.GetItems(marks, random.Next(3)));

            Exception? failure = Record.Exception(() => With(random.GetItems(readers, 1)[0], "-", [.. file], []));

            Assert.True(failure is null or InputException, $"{Convert.ToHexString([.. file])}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 1400);
    }

    [Fact]
    public void Keys_that_most_records_lack_do_not_fill_the_memory()
    {
        string keys = string.Join(',', Enumerable.Range(0, 9000).Select(i => $"\"k{i}\":1"));

        Assert.Contains("too many different keys", Refusal($"[{Repeat("{},", 50_000)}{{{keys}}}]"));
    }

    [Fact]
    public void A_huge_key_is_not_copied_for_each_record() => Assert.Contains(
        "longer than 1,000", Refusal($"{{\"{Repeat("k", 200_000)}\":[{Repeat("{\"a\":1},", 30_000)}{{}}]}}"));

    [Fact]
    public void An_object_is_searched_for_its_label_once() =>
        Assert.Equal([5, 3], ReadOne($"{{{Repeat("\"raw\":[],", 50_000)}\"a\":[5,3]}}").Result.Values);

    [Fact]
    public void A_very_wide_table_gives_each_column_its_unit()
    {
        const int Pairs = 5000;
        string text = $"{Repeat("x,unit,", Pairs)}\n{Repeat("5,ms,", Pairs)}\n{Repeat("3,s,", Pairs)}";

        Assert.Equal([5, 3000], ReadOne(text, "--column 9999").Result.Values);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
