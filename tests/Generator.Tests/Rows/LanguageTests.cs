using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Tests.Support;

namespace RangeF.Generator.Tests.Rows;

/// <summary>Each construct of the language gives, for each pair of a table, what its compiled body gives.</summary>
public sealed class LanguageTests
{
    internal static readonly string[] OnRows =
    [
        // Comparisons of each type.
        "bool => a.I * a.I > b.L * b.L * b.L",
        "bool => a.I + b.L == 9 || a.M - b.M >= 0.1m",
        "bool => a.F <= b.D && a.C < b.C && a.K >= b.K",
        "bool => b.At - a.At < TimeSpan.FromHours(24) && a.At <= b.At",
        "bool => a.Zoned == b.Zoned || a.Day < b.Day",
        "bool => a.Time - b.Time < TimeSpan.FromHours(2)",
        "bool => a.At + a.Span > b.At - b.Span && -a.Span != b.Span",
        "double => Math.Abs((a.At - b.At).TotalDays) + (a.Span - b.Span).Duration().TotalHours",
        "bool => a.At.Subtract(b.At).Add(a.Span) >= TimeSpan.Zero",
        "int => a.C.CompareTo(b.C) + a.K.CompareTo(b.K) + DateTime.Compare(a.At, b.At) + a.B.CompareTo(b.B)",
        "bool => a.B == b.B && a.B ^ (b.I > 0)",

        // Equalities.
        "bool => a.S == b.S && a.G == b.G && a.P == b.P",
        "bool => a.Node == b.Node || a.Node != b.Node?.Parent",
        "bool => a.T == b.T",
        "bool => (a.I, a.S, a.N) != (b.L, b.S, b.N)",
        "bool => a.Box == b.Box",
        "bool => ReferenceEquals(a.Box, b.Box) || Equals(a.O, b.O)",
        "bool => a.P.Equals(b.P) && a.T.Equals(b.T) || a.D.Equals(b.D)",
        "bool => string.Equals(a.S, b.S, StringComparison.OrdinalIgnoreCase) && a.S != b.S",
        "bool => StringComparer.OrdinalIgnoreCase.Equals(a.S, b.S) || EqualityComparer<Point>.Default.Equals(a.P, b.P)",
        "bool => a.S == b.S && a.S == b.T.B || a.S == \"a\" && a.T.B == b.T.B",
        "bool => a.I == b.I && a.L == b.L && a.K == b.K && a.C == b.C && a.B == b.B && a.N == b.N && a.M == b.M",
        "bool => a == b",

        // Nulls and guards.
        "bool => a.N > b.N || a.R <= b.N",
        "bool => a.R == b.R || a.N != b.I",
        "bool => (a.At - b.At).TotalMicroseconds > 5e10 || (a.At - b.At).TotalMilliseconds < -5e7",
        "bool => (a.At - b.At).TotalSeconds > 5e4 || (a.At - b.At).TotalMinutes < -800",
        "bool => (a.At - b.At).Ticks > 500_000_000_000",
        "int => a.Node switch { { Parent: not null } when a.Node.Parent.Id > b.I => 2, not null when a.Node.Id < b.I => 1, _ => 0 }",
        "int { switch (a.S) { case not null when a.S.Length > b.I: return 1; default: return 0; } }",
        "double => Math.Abs((a.R - b.N) ?? -1)",
        "double => a.R is double x && b.R is { } y && x > y ? x - y : 0",
        "int => a.N is null || !b.N.HasValue ? -1 : Math.Max(a.N.Value, (int)b.N)",
        "int => a.N == null && b.N == null ? 9 : a.N == null ? b.N!.Value : Math.Min(a.N ?? 0, b.N.GetValueOrDefault())",
        "int => a.N ?? b.N ?? (a.I > b.I ? 1 : 0)",
        "bool => (a.N + b.N) is > 1 and < 4 or null",
        "bool => a.Node != null && a.Node.Parent != null && b.Node is not null && a.Node.Parent.Id == b.Node.Id",
        "bool => a.Node?.Parent?.Id == b.Node?.Id",
        "bool => !double.IsNaN(a.Gap) && b.Gap is not double.NaN && a.Gap > b.Gap",
        "bool => a.I != 0 && 8 / a.I > b.I",
        "bool => (a.B ? a.Node != null && a.Node.Id > 1 && a.I > 0 : a.I > 0 && a.Node is { Id: > 1 }) && a.L > b.L",
        "double { double gap = a.Gap - b.Gap; if (double.IsNaN(a.Gap) || double.IsNaN(b.Gap)) return 0; return Math.Abs(gap); }",
        "int { int id = 0; if (a.Node != null) id = a.Node.Id; return id > b.I ? id % 2 : 0; }",
        "int { int? n = a.N; n ??= 5; return n > b.I ? 1 : 0; }",

        // Patterns.
        "bool => a.O is int n && n > b.I",
        "bool => a.O is Point { X: var x, Y: > 1 } && b.P is (var p, _) && x == p",
        "int { if (a.O is not int n) return -1; return n.CompareTo(b.I); }",
        "bool => a is { B: true, Node.Id: var id } && id >= b.I",
        "bool => a.V is [var first, 5] && first < b.V[0]",
        "bool => int.TryParse(a.S, out int n) && n > b.L",
        "int => (a.K, b.S) switch { (Kind.Low, null) => 1, (_, \"a\" or \"A\") => a.I > b.I ? 2 : 3, _ => 0 }",
        "int { switch (a.S) { case null: return 1; case \"a\": return a.I > b.I ? 2 : 3; default: return 0; } }",
        "int { switch (a.N) { case null: return 1; case 1: return a.I > b.I ? 2 : 3; default: return 0; } }",
        "int { switch (a.O) { case string s: return s.Length > b.I ? 1 : 2; case 1: return 5; default: return 0; } }",
        "int => (a.I - b.I) switch { <= 0 => 1, >= 1 => 2 }",

        // Any C# on one side.
        "bool => a.V.Count(a => a > 0) > b.V.Where((b, i) => b > i).Sum()",
        "bool => (from v in a.V where v > a.I select v).Count() > new { b, b.I }.b.I",
        "bool => $\"{a.I:D2}{nameof(a.L)}\" == b.I.ToString(\"D2\", null) + 'L'",
        "bool => $\"{Math.Abs(a.I),2}{Tools.Limit:D1}\" == $\" {b.I}{(b.B ? 2 : 3)}\"",
        "bool => (a.S, b.S, a.N) == (null, \"a\", null) || a.I > b.I",
        "bool { int[] limits = [a.I, 1]; List<int> none = new(); long zero = default; return limits.Max() + none.Count > b.L + zero; }",
        "bool { checked { long x = a.L * 2; return unchecked((int)(x * 3_000_000_000)) / 2 > b.L; } }",
        "bool { object o = a.B ? a.I : a.S!; (long, object) t = (a.I, 1); return $\"{o}{t}\".Length > b.L + 6; }",
        "bool { int? n = a.B ? a.I : null; long? m = b.I switch { 0 => null, _ => b.I }; return n % 2 == m % 2; }",
        "bool => a.I.Twice() > Tools.Hidden(b.I) + Tools.Limit",
        "bool => Tools.Above(a, b)",
        "bool => Math.Sqrt(a.D * a.D) > Math.Floor(b.D) && (a.I & 1) == (b.I ^ 3) % 2",
        "bool => (a.I >= 0 ? a.I : a.B || !a.B ? 0 : throw new ArgumentException()) > b.I",
        "bool => unchecked(a.I * 2_000_000_000) > unchecked(b.I * 2_000_000_000)",
        "bool => Private(a) < Private(b)",
        "bool { const int Width = 10; int zero = 0; return a.L / Width == (zero == 0 ? b.L / Width : b.L / zero); }",
        "bool { long x = a.L; x /= 2; x++; if (x < 0) x = -x; return x % 3 == b.I; }",
        "bool { var (x, y) = a.P; var (n, s) = b.T; return x + y > n + s.Length; }",
        "bool { var t = (Low: a.I, High: a.L); return t.ToString().Length + t.Low % 2 > b.L + t.High; }",
        "bool { string Key(Row r) => r.S + r.B; return Key(a) == Key(b) && Key(a).Length > 4; }",
        "bool { Func<int, int> f = t => t % 2; return f(a.I) == f(b.I); }",

        // Choices between the two.
        "bool { var (early, late) = a.At < b.At ? (a, b) : (b, a); return early.B && early.D > late.D; }",
        "int { Row low = a.I < b.I ? a : b; return low.V[1] + (a.I < b.I ? b : a).P.X; }",
        "bool { if (a.I > b.I) (a, b) = (b, a); return a.S == b.T.B || a.L % 2 == b.L % 2; }",
        "bool => (a.B ? b.D : -b.D) > a.D",
        "bool => Math.Abs(a.I - b.I) < a.L || b.I <= a.D && a.D < b.L",
        "int => Math.Abs(a.I - b.I) + Math.Abs(a.P.X - b.P.X) + Math.Abs(a.P.Y - b.P.Y) + Math.Abs(a.V[0] - b.V[0])",
        "bool => Math.Abs(a.I - b.I) + Math.Abs(a.D - b.D) <= 2",
        "bool => Math.Max(a.I, b.I) < Math.Min(a.L, b.L) || -2 * Math.Max(Math.Abs(a.I - b.I), a.D - b.D) >= -3",
        "long => Math.Max(0, Math.Min(a.L, b.L) - Math.Max(a.I, b.I))",
        "bool => a.I < b.I && a.L < b.L && a.D <= b.D",
        "bool => a.I < b.I || a.I == b.I && (a.L < b.L || a.L == b.L && a.D < b.D)",
        "int => Math.Clamp(a.I - b.I, -Tools.Limit, Tools.Limit)",
        "bool => Math.Clamp(a.I, -Tools.Limit, Tools.Limit) > Math.Clamp(b.I, -1, Math.Abs(Tools.Limit))",

        // Results.
        "decimal => a.I > b.I ? a.M * b.M / 4 : 0",
        "float => a.I > b.I ? a.F * b.F : 0",
        "byte => a.I > b.I ? (byte)a.K : (byte)7",
        "Int128 => a.I > b.I ? (Int128)a.L * b.L : 0",
    ];

    private static readonly (string Table, string Type, string Code)[] OnValues =
    [
        ("Longs", "long", "bool => a / 10 == b / 10"),
        ("Longs", "long", "bool => a * a > b * b"),
        ("Longs", "long", "bool => (float)a == (float)b"),
        ("Longs", "long", "bool => (double)(a << 32 | 1) > (double)(b << 32)"),
        ("Longs", "long", "bool => (object)a is 1 || (object)b is 2L || a > b"),
        ("Longs", "long", "bool => (a ^ 1) == b"),
        ("Longs", "long", "bool => Hash(a) > Hash(b)"),
        ("Longs", "long", "long { var (lo, hi) = a < b ? (a, b) : (b, a); return hi - 2 * lo; }"),
        ("Longs", "long", "long { var (lo, hi) = a < b ? (a, b) : (b, a); return hi % 3 - lo / 2; }"),
        ("Longs", "long", "long { long Gap(long t) => Math.Abs(t - b); b++; long near = Gap(a); b += 2; return near - Gap(a); }"),
        ("Longs", "long", "long { (long Lo, long Hi) t = a < b ? (a, b) : (b, a); return t.Hi - t.Item1; }"),
        ("Longs", "long", "double => Math.Abs(a - b) / 4.0"),
        ("Longs", "long", "decimal => a > b ? 0.1m * a : 0"),
        ("Doubles", "double", "bool => (float)a > (float)b"),
        ("Doubles", "double", "decimal => a > b ? 0.1m : 0"),
        ("Doubles", "double", "short => (short)(a > b ? 3 : 0)"),
        ("Gaps", "double", "bool => double.IsFinite(a) && b < double.PositiveInfinity && a > b"),
        ("Optionals", "double?", "bool => a > b"),
        ("Optionals", "double?", "bool => a != b"),
        ("Strings", "string?", "bool => a == b"),
        ("Strings", "string?", "bool => a?.Length > b?.Length"),
        ("Bytes", "byte", "int => Math.Abs(a - b)"),
        ("Words", "ulong", "bool => a >= b"),
        ("Wides", "Int128", "int => a.CompareTo(b)"),
        ("Halves", "Half", "bool => a + a > b"),
        ("Kinds", "Kind", "bool => a < b"),
        ("Points", "(double X, double Y)", "int => Math.Sign(a.X - b.X) * Math.Sign(a.Y - b.Y)"),
    ];

    private static readonly (string Table, string Type, string Code)[] Cases =
        [.. OnRows.Select(code => ("Rows", "Row", code)), .. OnValues];

    // One project holds them all, as a compilation takes longer than all their checks.
    private static readonly Lazy<Build> Project = new(() => Compile(Cases.Select(Declare)));

    private static readonly Lazy<Diagnostic[]> Findings = new(() => [.. Project.Value.Findings]);

    public static TheoryData<string> Codes => [.. Cases.Select(each => $"{each.Type}: {each.Code}")];

    [Theory]
    [MemberData(nameof(Codes))]
    public void The_sums_agree_with_the_body(string code)
    {
        int index = Array.FindIndex(Cases, each => $"{each.Type}: {each.Code}" == code);
        string line = Declare(Cases[index], index);
        Assert.Empty(Findings.Value.Where(finding => Build.LineOf(finding) == line && finding.Id != "RF0008").Select(Build.Describe));
        Agree(Project.Value, $"F{index}Pairs", $"F{index}", Cases[index].Table, code, mayThrow: false);
    }

    internal static string Declare((string Table, string Type, string Code) function, int index)
    {
        string[] parts = function.Code.Split(' ', 2);
        string end = parts[1].StartsWith('{') ? "" : ";";
        return $"[Piecewise] static {parts[0]} F{index}({function.Type} a, {function.Type} b) {parts[1]}{end}";
    }

    /// <summary>Edited code may compare a value with itself, or have a result that never varies.</summary>
    internal static Build Compile(IEnumerable<string> functions)
    {
        const string Start = "#nullable disable warnings\n"
            + "#pragma warning disable CS0162, CS0183, CS0184, CS0219, CS0252, CS0253, CS0458, CS0464, CS0472, CS0652\n"
            + "#pragma warning disable CS1718, CS8073, CS8509, CS8519, CS8520, CS8793, CS8794\n"
            + "using System.Collections.Generic;\nusing System.Linq;\n";
        const string Helpers = """
            static int Private(Row row) => row.I * row.V[1];
            static long Hash(long t) { unchecked { return t * 6364136223846793005; } }
            """;
        return Build.Of(
            Start + Build.Kernels(string.Join("\n", functions.Prepend(Helpers))), Samples.Types, Samples.Tables);
    }

    /// <summary>
    /// With <paramref name="mayThrow"/>, a query may throw for a NaN that no guard excludes, or where the body does.
    /// </summary>
    internal static void Agree(Build build, string property, string method, string table, string code, bool mayThrow)
    {
        object values = build.Assembly.GetType("Tables")!.GetField(table)!.GetValue(null)!;
        object function = build.Property(property);
        typeof(LanguageTests).GetMethod(nameof(Check), BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(function.GetType().GenericTypeArguments)
            .Invoke(
                null,
                BindingFlags.DoNotWrapExceptions,
                null,
                [function, build.Method(method), values, code, mayThrow],
                null);
    }

    private static void Check<T, TSum>(
        PairFunction<T, TSum> function, MethodInfo body, T[] table, string code, bool mayThrow)
        where TSum : System.Numerics.INumber<TSum>
    {
        TSum Body(int i, int j) => body.Invoke(null, [table[i], table[j]]) switch
        {
            TSum same => same,
            var other => (TSum)Convert.ChangeType(other!, typeof(TSum), CultureInfo.InvariantCulture),
        };

        IEnumerable<int> all = Enumerable.Range(0, table.Length);
        (int I, int J)[] pairs = [.. all.SelectMany(_ => all, (i, j) => (i, j))];
        TSum[] expected = [];
        TSum[] sums = [];
        if (Record.Exception(() => expected = [.. pairs.Select(pair => Body(pair.I, pair.J))]) is { } inBody)
        {
            Assert.True(mayThrow, $"{code}: {inBody}");
            return;
        }

        (Range, Range)[] singles = [.. pairs.Select(pair => (pair.I..(pair.I + 1), pair.J..(pair.J + 1)))];
        if (Record.Exception(() => sums = function.SumBetween(table, singles)) is { } inQuery)
        {
            Assert.True(mayThrow && inQuery.Message.Contains("NaN", StringComparison.Ordinal), $"{code}: {inQuery}");
            return;
        }

        TSum within = TSum.Zero;
        foreach (((int i, int j), TSum sum, TSum value) in pairs.Zip(sums, expected))
        {
            // An edit can make the body round, as in a division by 3.
            bool isClose = mayThrow && Math.Abs(double.CreateChecked(sum - value)) < 1e-6;
            Assert.True(
                sum == value || isClose,
                $"{code} is {value}, but {function} gave {sum}, for {table[i]} and {table[j]}.");
            within += i < j ? sum : TSum.Zero;
        }

        Assert.Equal(double.CreateChecked(within), double.CreateChecked(function.SumWithin(table)), 1e-6);
    }
}
