using System.Globalization;
using System.Text;

namespace RangeF.Routes;

/// <summary>The phrases that the routes' explanations share.</summary>
internal static class Wording
{
    /// <summary>A number and its noun, as in "1 key" and "2,500 keys".</summary>
    public static string Some(long count, string one, string? many = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    /// <summary>A line that says so if the terms do not fit the memory together.</summary>
    public static StringBuilder AppendWaves(this StringBuilder text, int waves) => waves > 1
        ? text.AppendLine().Append("The terms in " + Some(waves, "wave") + ", to fit the memory limit.")
        : text;

    /// <summary>Starts a term's line, which the route ends with how it sums the term.</summary>
    public static StringBuilder AppendTerm(this StringBuilder text, bool hasEquality, int comparisons, long weights)
    {
        string orders = comparisons == 1 ? "comparison" : Some(comparisons, "comparison");
        string condition = comparisons == 0
            ? (hasEquality ? "equality" : "axis-orthogonal part")
            : (hasEquality ? $"equality and {orders}" : orders);
        return text.AppendLine().Append(CultureInfo.InvariantCulture, $"  {condition}, {Some(weights, "weight")}: ");
    }
}
