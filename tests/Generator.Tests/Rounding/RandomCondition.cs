namespace RangeF.Generator.Tests.Rounding;

/// <summary>
/// Writes random conditions on two rows (X, Y, Count, At) or two bare numbers of one real type, and the parameters r and
/// k. Their constants are not binary fractions, so nearly every step rounds.
/// </summary>
internal sealed class RandomCondition(Random random, string type, bool areBare)
{
    private static readonly string[] Relations = ["<", "<=", ">", ">=", "==", "!="];

    /// <summary>One of the shapes that must be decided as C# decides them.</summary>
    public string Followed() => random.Next(areBare ? 9 : 13) switch
    {
        0 => Compare(Side("a"), Side("b")),
        1 => $"{Compare(Side("a"), Pick(Bound(), Side("a")))} && {Compare(Plain("a"), Plain("b"))}",
        2 or 3 => Compare(Difference(), Bound()),
        4 => Compare(Difference(), Pick(Side("a"), Side("b"))),
        5 => $"Math.Sign({Difference()} - {Bound()}) {Pick("> 0", "== 0", "< 0")}",
        6 => Compare(Difference(), $"{Constant()} * {Extremum(Plain("a"), Plain("b"))}"),
        7 => $"{Difference()} is > {Literal("0.1")} and <= {Literal(Pick("0.3", "1", "1.1"))}",
        8 => Compare($"({Plain("a")} > {Plain("b")} ? {Difference()} : {Side("a")})", Bound()),
        9 => $"{Extremum(Difference(), Difference())} * {Constant()} {Pick("<", ">=")} {Bound()}",
        10 => Compare(Scaled($"{Literal("1")} * (a.Count - b.Count)"), Bound()),
        _ => Compare(
            string.Format(
                null,
                Pick("{0}", "Math.Abs({0})", "-{0}", "{0} * 0.1"),
                $"(b.At - a.At).Total{Pick("Microseconds", "Milliseconds", "Seconds", "Minutes", "Hours", "Days")}"),
            Pick("0.1", "0.3", "100", "0.005", "300000", "(double)r", "(double)a.X")),
    };

    /// <summary>A condition that may well have no such shape.</summary>
    public string Any() => random.Next(4) switch
    {
        0 => Compare(Difference(), Difference()),
        1 => Compare($"{Difference()} + {Bound()}", Bound()),
        2 => Compare($"{Side("a")} + {Side("b")} + {Side("a")}", Pick(Bound(), Literal("0"))),
        _ => Compare(Extremum(Difference(), Side("b")), Extremum(Bound(), Side("a"))),
    };

    private string Compare(string first, string second) =>
        random.Next(2) == 0 ? $"{first} {Pick(Relations)} {second}" : $"{second} {Pick(Relations)} {first}";

    private string Plain(string item) => areBare ? item : $"{item}.{Pick("X", "X", "Y")}";

    private string Side(string item) => random.Next(8) switch
    {
        0 => $"({Plain(item)} * {Bound()})",
        1 => $"({Plain(item)} + {Bound()})",
        2 => $"({Plain(item)} / {Constant()})",
        3 => $"Math.Abs({Plain(item)} - {Plain(item)} * {Constant()})",
        4 when !areBare => $"({item}.Count * {Constant()})",
        _ => Plain(item),
    };

    private string Difference()
    {
        string sum = Pick($"({Side("a")} - {Side("b")})", $"({Plain("b")} - {Plain("a")})", $"({Plain("a")} + {Side("b")})");
        return Scaled(random.Next(2) == 0 ? sum : $"Math.Abs{sum}");
    }

    private string Scaled(string value) => random.Next(8) switch
    {
        0 => $"({value} * {Constant()})",
        1 => $"({value} / {Constant()})",
        2 when !areBare => $"(k * ({value}))",
        3 => $"(-({value}))",
        _ => $"({value})",
    };

    private string Extremum(string first, string second) => $"Math.{Pick("Min", "Max")}({first}, {second})";

    private string Bound() => areBare || random.Next(2) == 0 ? Constant() : "r";

    private string Constant() => Literal(Pick("0.1", "0.2", "0.3", "1", "1.1", "3", "10", "-0.7", "-10", "100"));

    private string Literal(string digits) => $"({digits}{type switch { "float" => "f", "decimal" => "m", _ => "d" }})";

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
