using System.Globalization;
using System.Text.RegularExpressions;

namespace RangeF.Tests.Support;

internal static partial class Refusals
{
    /// <summary>
    /// The limit that a call asks for once it has room to copy its values. That limit must then be enough.
    /// </summary>
    public static long LeastBytes(Action<long> call)
    {
        long bytes = 1;
        string refusal;
        do
        {
            refusal = Assert.Throws<InsufficientMemoryException>(() => call(bytes)).Message;
            bytes = long.Parse(Needs().Match(refusal).Groups[1].Value, CultureInfo.InvariantCulture);
        }
        while (refusal.Contains("just to copy"));

        return bytes;
    }

    [GeneratedRegex(@"needs (\d+) bytes")]
    private static partial Regex Needs();
}
