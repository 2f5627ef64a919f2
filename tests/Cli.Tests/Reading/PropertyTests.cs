using System.Text;
using RangeF.Cli.Input;
using RangeF.Cli.Messages;

namespace RangeF.Cli.Tests.Reading;

/// <summary>What is written is read back whole, or refused with a cause.</summary>
public class PropertyTests : ReadingTest
{
    private const int Seeds = 600;

    [Fact]
    public void A_random_table_is_read_back_whole_or_refused_with_a_cause()
    {
        int refused = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var table = new RandomTable(seed);
            try
            {
                Series series = With(InputFile.ReadOneSeries, Source.StandardInput, table.Bytes, []).Result;
                Assert.True(IsWhole(series, table), $"Seed {seed} was misread:\n{table.Text}");
            }
            catch (InputException refusal)
            {
                Assert.True(refusal.Message.Contains("Give --"), $"Seed {seed}: {refusal.Message}\n{table.Text}");
                refused++;
            }
        }

        // Dates such as 1/2/2024 are the usual cause.
        Assert.InRange(refused, 0, Seeds / 20);
    }

    [Fact]
    public void A_random_edge_list_is_read_back_whole()
    {
        string[] starts = ["", "", "v", "#", "%", "@", "é", "a.b", "5\"", "Ann "];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            char separator = ",;\t| "[random.Next(5)];
            string[] used = [.. random.GetItems(starts, 2).Select(start => separator == ' ' ? start.Trim() : start)];
            string[] labels = [.. Enumerable.Range(0, 8).Select(i => $"{used[i % 2]}{i}")];
            string[][] edges = [.. Enumerable.Range(0, random.Next(3, 30)).Select(_ => random.GetItems(labels, 2))];
            bool hasHeader = random.Next(2) == 0;
            bool hasIndex = hasHeader && separator != ' ' && random.Next(3) == 0;
            string weight = random.Next(3) == 0 ? $"{separator}1.5" : "";
            string header = (hasIndex ? $"{separator}" : "") + $"source{separator}target{weight.Replace("1.5", "w")}\n";
            string text = (hasHeader ? header : "") + string.Concat(edges.Select((ends, row) =>
                (hasIndex ? $"{row}{separator}" : "") + string.Join(separator, ends) + weight + "\n"));

            byte[] bytes = Encoding.UTF8.GetBytes(text);
            var (list, notices) = With(EdgeFile.Read, Source.StandardInput, bytes, []);

            // A marked line among numbers, or one at the top with unique labels, is a comment that is told.
            if (notices.Contains("give --comment none"))
                list = With(EdgeFile.Read, Source.StandardInput, bytes, ["--comment", "none"]).Result;

            IEnumerable<string> read = list.Edges.SelectMany(
                edge => new[] { list.Labels[edge.U], list.Labels[edge.V] });
            Assert.True(read.SequenceEqual(edges.SelectMany(ends => ends)), $"Seed {seed} was misread:\n{text}");
        }
    }

    private static bool IsWhole(Series series, RandomTable table)
    {
        int[] present = [.. Enumerable.Range(0, table.Values.Length).Where(row => table.Values[row] is not null)];
        return series.Name == "ms"
            && series.Count + series.Missing == table.Values.Length
            && series.Values.SequenceEqual(present.Select(row => (double)table.Values[row]!.Value))
            && (table.Labels is { } labels
                ? Labels(series).SequenceEqual(present.Select(row => labels[row]))
                : series.Times.Select(time => time - series.Times[0]).SequenceEqual(
                    present.Select(row => (double)row)));
    }
}
