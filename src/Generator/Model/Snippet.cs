using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RangeF.Generator.Algebra;

namespace RangeF.Generator.Model;

/// <summary>
/// A C# expression that mentions at most one item, and means the same anywhere in the function's type. Its text has
/// marks for the item and for the variables that it declares, so that it can go inside other snippets.
/// </summary>
/// <param name="Text">With its marks.</param>
/// <param name="Side">The item that it mentions.</param>
/// <param name="IsPrimary">Whether it needs no brackets as an operand.</param>
internal sealed record Snippet(string Text, Sides Side, bool IsPrimary)
{
    // Unicode keeps these for such private use.
    private const string ItemMark = "\uFDD0", Open = "\uFDD1", Close = "\uFDD2";

    private static readonly Regex Declared = new($@"{Open}(\d+):(\w*){Close}");
    private static readonly Regex Qualifier = new($"{Open}q([^{Close}]*){Close}");
    private static readonly Regex Imported = new($"{Open}u([^{Close}]*){Close}");

    /// <summary>The static classes whose extension methods it calls.</summary>
    public IEnumerable<string> Imports => Imported.Matches(Text).Cast<Match>().Select(match => match.Groups[1].Value);

    /// <summary>Whether it is known to run none of the user's methods, so that any thread may run it.</summary>
    public bool IsPlain { get; init; }

    public Snippet Bracketed => IsPrimary ? this : this with { Text = $"({Text})", IsPrimary = true };

    public static Snippet Item(Sides side) => new(ItemMark, side, IsPrimary: true) { IsPlain = true };

    /// <summary>A parameter or a literal.</summary>
    public static Snippet Shared(string text) => new(text, Sides.Shared, IsPrimary: true) { IsPlain = true };

    public static bool HasMarks(string source) => source.Any(character => character is >= '\uFDD0' and <= '\uFDD2');

    /// <summary>Text that the compiler needs and people do not.</summary>
    public static string Hidden(string qualifier) => $"{Open}q{qualifier}{Close}";

    public static string Import(string type) => $"{Open}u{type}{Close}";

    /// <summary>A variable that a snippet declares. Each has its own number.</summary>
    public static string Local(int number, string name) =>
        FormattableString.Invariant($"{Open}{number}:{Regex.Replace(name, @"\W", "")}{Close}");

    /// <summary>
    /// Joins text and snippets. Null if one is missing, if they mention both items, or if they are too long.
    /// </summary>
    public static Snippet? Join(bool isPrimary, params object?[] parts)
    {
        var text = new StringBuilder();
        Sides side = Sides.Shared;
        int locals = parts.OfType<string>().Max(part => (int?)CountLocals(part)) ?? 0;
        foreach (object? part in parts)
        {
            if (part is Snippet inner)
            {
                int first = locals;
                side |= inner.Side;
                locals += CountLocals(inner.Text);
                text.Append(Declared.Replace(inner.Text, local => Local(first + Number(local), local.Groups[2].Value)));
            }
            else
            {
                text.Append(part);
            }

            if (part is null || side == Sides.Both || text.Length > Limits.StringLength)
                return null;
        }

        return new Snippet(text.ToString(), side, isPrimary);
    }

    /// <summary>As <see cref="Join"/>, for text that runs only the framework's arithmetic.</summary>
    public static Snippet? Compute(bool isPrimary, params object[] parts) => Join(isPrimary, parts) is { } code
        ? code with { IsPlain = parts.OfType<Snippet>().All(part => part.IsPlain) }
        : null;

    public Snippet Member(string name) => Field(name) with { IsPlain = false };

    /// <summary>A member that runs no code of the user's.</summary>
    public Snippet Field(string name) => Bracketed with { Text = $"{Bracketed.Text}.{name}" };

    public Snippet Cast(string type) => new($"({type}){Bracketed.Text}", Side, IsPrimary: false);

    /// <summary>As code. The names in <paramref name="taken"/> are avoided, and those that it uses are added.</summary>
    public string Write(string item, ISet<string> taken)
    {
        Dictionary<int, string> names = [];
        string NameOf(Match local)
        {
            if (!names.TryGetValue(Number(local), out string? name))
            {
                name = Names.Unused(local.Groups[2].Value, taken);
                names[Number(local)] = name;
            }

            return name;
        }

        return Qualifier.Replace(Declared.Replace(Plain(item), NameOf), "$1");
    }

    /// <summary>For people.</summary>
    public string Describe(string item) =>
        Qualifier.Replace(Declared.Replace(Plain(item), "$2"), "").Replace("global::", "");

    private static int Number(Match local) => int.Parse(local.Groups[1].Value, CultureInfo.InvariantCulture);

    private static int CountLocals(string text) =>
        !text.Contains(Open) ? 0 : Declared.Matches(text).Cast<Match>().Max(local => Number(local) + (int?)1) ?? 0;

    private string Plain(string item) => Imported.Replace(Text, "").Replace(ItemMark, item);
}
