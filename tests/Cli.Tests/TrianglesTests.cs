namespace RangeF.Cli.Tests;

public class TrianglesTests : ToolTest
{
    private const string Kite = "Ann Lee,Bob\nBob,Cy\nCy,Ann Lee\nCy,Dee\nDee,Ann Lee";

    [Theory]
    [InlineData(Kite)]
    [InlineData("source,target\n" + Kite)]
    [InlineData("weight;To;From\n9;a;b\n9;b;c\n9;c;a\n9;c;d\n9;d;a")]
    [InlineData("# Nodes: 4\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n2\t0\n2\t99999999999\n99999999999\t0\n1\t0\n2\t2")]
    [InlineData("My graph\nleft,right\n1,2\n2,3.0\n3,1\n3,-4\n-4,1")]
    [InlineData("a;b\n1;2\n2;3\n3;1\n3;1,400\n1,400;1")]
    [InlineData("left,right\nhub,2\n2,3\n3,hub\n3,4\n4,hub", "--header")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n% a comment\n4 4 6\n1 2 .5\n2 1 .5\n2 3 1\n3 1 1\n3 4 1\n4 1 1")]
    public void Each_form_of_edge_list_gives_the_same_graph(string text, string options = "") =>
        Assert.Equal("vertices,edges,triangles\n4,5,2\n", Pipe(text, $"triangles - --csv {options}").Output);

    [Fact]
    public void Each_line_gets_its_count() => Assert.Equal(
        "u,v,triangles\nAnn Lee,Bob,1\nBob,Cy,1\nCy,Ann Lee,2\nCy,Dee,1\nDee,Ann Lee,1\nAnn Lee,Cy,2\nBob,Bob,0\n",
        Pipe(Kite + "\nAnn Lee,Cy\nBob,Bob", "triangles - --per-edge --csv").Output);

    [Fact]
    public void A_list_has_labels_and_stops_at_its_limit()
    {
        Assert.Equal(["Ann Lee,Bob,Cy", "Ann Lee,Cy,Dee"], Pipe(Kite, "triangles - --list 9 --csv").Output.TrimEnd().Split('\n')[1..].Order());
        Outcome one = Pipe(Kite, "triangles - --list 1 --json");
        Assert.Equal((2, 1), (one.Number("triangles"), one.Rows("list").Length));
    }

    [Theory]
    [InlineData("Bob", "bob")]
    [InlineData("Ann Lee", "Ann\u00A0Lee")]
    [InlineData("Jos\u00E9", "Jose\u0301")]
    [InlineData("1400", "1.4E+03")]
    public void Labels_that_look_alike_get_a_warning(string one, string other) =>
        Assert.Contains("at line 2 looks like", Pipe($"x,{one}\nx,{other}", "triangles -").Error);

    [Theory]
    [InlineData("1 2\n3\n4 5\n5 6", "line 2, column 2", "lacks a vertex")]
    [InlineData("a,b\n,2\n2,3\n3,1", "line 2, column 1", "lacks a vertex")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2", "line 2", "promises 2 entries")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4", "line 3, column 2", "from 1 to 3")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 4 1\n1 2", "line 2", "square")]
    [InlineData("%%MatrixMarket matrix array real general\n1 1\n1", "line 1", "coordinate format")]
    public void A_bad_edge_is_named(string text, string place, string cause) => Pipe(text, "triangles -").AssertRefused(place, cause);
}
