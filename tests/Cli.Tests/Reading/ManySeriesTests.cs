using System.Text;
using RangeF.Cli.Input;

namespace RangeF.Cli.Tests.Reading;

public class ManySeriesTests : ReadingTest
{
    private const string Long = """
        run,test,ms,kb,commit
        1,p,10,7,aa
        1,q,90,NA,aa
        2,p,NA,8,bb
        2,r,50,NA,bb
        3,p,12,6,cc
        3,q,80,NA,cc
        """;

    [Theory]
    [InlineData("--by test --column ms", "p: 10 12", "q: 90 80", "r: 50")]
    [InlineData("--by test --column kb", "p: 7 8 6", "q: ", "r: ")]
    [InlineData("--column kb --column 3 --time none", "kb: 7 8 6", "ms: 10 90 50 12 80")]
    [InlineData(
        "--by 2 --all-columns",
        "p / ms: 10 12",
        "q / ms: 90 80",
        "r / ms: 50",
        "p / kb: 7 8 6",
        "q / kb: ",
        "r / kb: ")]
    public void Each_column_of_each_group_is_a_series_however_short(string options, params string[] expected)
    {
        SeriesSet set = ReadAll(Long, options).Result;

        Assert.True(set.IsMany);
        Assert.Equal(expected, Describe(set));
    }

    [Fact]
    public void A_group_counts_its_own_rows_and_keeps_its_times_and_commits()
    {
        List<Series> series = ReadAll(Long, "--by test --column ms").Result.Series;

        Assert.Equal([1, 3], series[0].RowNumbers);
        Assert.Equal(1, series[0].Missing);
        Assert.Equal([1, 2], series[1].RowNumbers);
        Assert.Equal([1, 3], series[1].Times);
        Assert.Equal("cc", series[1].Commit(1));
    }

    [Fact]
    public void The_order_of_day_and_month_is_settled_by_all_groups()
    {
        const string Text = "date,g,x\n01/02/2024,p,5\n02/02/2024,p,3\n13/02/2024,q,4";

        Assert.Equal([0, 1], ReadAll(Text, "--by g").Result.Series[0].Times);
    }

    [Fact]
    public void A_notice_that_every_series_has_is_given_a_few_times()
    {
        string text = "year,g,x\n" + string.Concat(Enumerable.Range(0, 40).Select(g => $"2002,g{g},5\n2001,g{g},3\n"));

        var (set, notices) = ReadAll(text, "--by g");

        Assert.All(set.Series, series => Assert.Equal([3, 5], series.Values));
        Assert.Equal(4, notices.Split('\n').Length);
        Assert.Contains("further series", notices);
    }

    [Theory]
    [InlineData("site,depth,salt,\nid,fathoms,parts,", "a,{0},7,")]
    [InlineData("depth,salt\nm,PSU", "{0},7")]
    [InlineData("Station,Oslo\ndepth,salt", "{0},7")]
    public void Units_below_the_names_and_titles_above_them_rename_nothing(string header, string row)
    {
        IEnumerable<string> rows = ((int[])[5, 3, 4]).Select(value => row.Replace("{0}", $"{value}"));

        Assert.Equal("depth", ReadOne($"{header}\n{string.Join('\n', rows)}").Result.Name);
    }

    [Fact]
    public void A_column_of_units_labels_no_rows() =>
        Assert.Equal(["p", "q"], Labels(ReadOne("unit,value,commit\nms,5,p\nms,3,q").Result));

    [Fact]
    public void A_series_that_cannot_be_read_is_reported_and_stops_nothing()
    {
        const string Text = "g,x\np,1\nq,5\np,2\nq,oops\np,3\nq,7";

        Outcome outcome = Pipe(Text, "trend - --by g --json");

        Assert.Equal(3, outcome.Rows("series")[0].Number("n"));
        Assert.StartsWith("line 5, column 2 (x): \"oops\" is not a number", outcome.Rows("series")[1].Text("skipped"));
        Assert.Contains("warning: 1 of 2 series could not be tested", Pipe(Text, "trend - --by g").Error);
        Pipe("g,x\nq,5\nq,oops\nq,7", "trend - --by g").AssertRefused("line 3", "not a number");
    }

    [Fact]
    public void A_long_series_keeps_its_cells_once_the_text_is_freed()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 100_000).Select(i => $"{i},é{i},{i % 7}.1,ms\n");
        string text = $"run,commit,x,unit\n{string.Concat(rows)}100000,last,2.5,s";

        Series series = ReadOne(text).Result;

        Assert.Equal(
            ("99999", "é99999", "4.1"), (series.Label(99_999), series.Commit(99_999), $"{series.Exact(99_999)}"));
        Assert.Equal("2500", $"{series.Exact(100_000)}");
    }

    [Fact]
    public void Aligned_rows_keep_their_cells_together_in_time_order()
    {
        const string Text = "year,score,label\n2003,0.3,yes\n2001,-99.90,no\n2004,0.4,NA\n2002,0.2,no\n,,";

        var (rows, score, label) = Aligned(Text, "--missing -99.9", inTimeOrder: true);
        AlignedRows complete = rows.Complete(score, label, null);

        Assert.Equal([double.NaN, 0.2, 0.3, 0.4], rows.Numbers(score));
        Assert.Equal(["no", "no", "yes", "NA"], Enumerable.Range(0, 4).Select(i => $"{label[rows.Rows.Row(i)]}"));
        Assert.Equal([0.2, 0.3], complete.Numbers(score));
        Assert.Equal([2002, 2003], complete.Rows.Times);
        Assert.Equal(2, complete.Missing);
        Assert.Equal("line 2", label.Place(complete.Rows.Row(1)));
    }

    [Fact]
    public void Without_windows_aligned_rows_need_no_time()
    {
        var (rows, score, _) = Aligned(
            "date,score,label\n01/02/2024,5,a\n,3,b\n01/01/2024,4,a", "", inTimeOrder: false);

        Assert.Equal([5, 3, 4], rows.Numbers(score));
    }

    [Fact]
    public void All_number_columns_leave_out_only_an_index_and_say_so()
    {
        byte[] text = ",x,year,name\n0,1,2001,a\n1,2,2002,b"u8.ToArray();

        var (columns, notices) = With(source => ReadSheet(source).NumberColumns([]), "-", text, []);

        Assert.Equal(["x", "year"], columns.Select(column => column.Name));
        Assert.Contains("left out column 1", notices);
    }

    private static Sheet ReadSheet(Source source) => InputFile.Read(source, sheet => sheet);

    private static (AlignedRows Rows, Column Score, Column Label) Aligned(string text, string options, bool inTimeOrder)
    {
        Sheet sheet = With(ReadSheet, "-", Encoding.UTF8.GetBytes(text), Split(options)).Result;
        Column score = sheet.Find("score", "--score");
        Column label = sheet.Find("label", "--label");
        return (Assert.Single(sheet.Groups([score, label], inTimeOrder)), score, label);
    }
}
