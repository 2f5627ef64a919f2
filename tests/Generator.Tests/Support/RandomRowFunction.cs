using System.Globalization;
using RangeF.Tests.Support;

namespace RangeF.Generator.Tests.Support;

/// <summary>
/// A random function of two rows a and b and a parameter k, with its exact meaning. The meaning reads a guarded number
/// only where the code does, and throws if it cannot.
/// </summary>
internal sealed class RandomRowFunction
{
    private readonly Random _random;
    private readonly RandomCode _code;
    private readonly Code _meaning;

    // How to get each value that the code names from the fields of a and b. Null where its guard fails.
    private readonly Dictionary<string, Func<object?[], object?[], Fraction?>> _values = [];

    public RandomRowFunction(Random random, RandomTable table, string type, string name)
    {
        _random = random;
        _code = new RandomCode(random, type);
        _code.Variables.Clear();

        // Few columns, so that the same ones meet in several comparisons.
        List<Code> guards = [];
        int[] numeric = [.. Enumerable.Range(0, table.Fields.Length).Where(i => table.Fields[i].Numbers.Length > 0)];
        foreach (int index in random.GetItems(numeric, random.Next(1, 3)))
            AddNumber(table.Fields[index], index, guards);

        _code.Variables.Add("k");
        foreach ((int index, Field field) in table.Fields.Index().Where(field => field.Item.Tests.Length > 0))
            AddTest(field, index);

        string signature = $"{type} {name}(Row a, Row b, {type} k)";
        Code guard = guards.Aggregate(new Code("true", _ => 1), And);
        Code condition = And(guard, _code.Condition(random.Next(3)));
        Code polynomial = random.Next(3) == 0 ? _code.Linear(1) : _code.Polynomial(random.Next(2));
        _meaning = new Code("", values => condition.Value(values).Sign > 0 ? polynomial.Value(values) : 0);
        IsPartial = random.Next(3) == 0;
        string returns = string.Concat(guards.Select(each => $"if (!{each}) return 0; "));
        Text = IsPartial ? $"[Halfplane(\"{condition}\", \"{polynomial}\")] internal static partial {signature};"
            : random.Next(2) == 0 ? $"[Piecewise] static {signature} => {condition} ? {polynomial} : 0;"
            : $"[Piecewise] static {signature} {{ {returns}{type} sum = 0; if ({condition}) sum += {polynomial}; return sum; }}";
    }

    public string Text { get; }

    public bool IsPartial { get; }

    public Fraction At(object?[] a, object?[] b, Fraction k)
    {
        Dictionary<string, Fraction> values = new() { ["k"] = k };
        foreach ((string text, Func<object?[], object?[], Fraction?> read) in _values)
        {
            if (read(a, b) is { } value)
                values[text] = value;
        }

        return _meaning.Value(values);
    }

    private static Code And(Code first, Code second) =>
        new($"{first} && {second}", values => first.Value(values).Sign > 0 ? second.Value(values) : 0);

    private void AddNumber(Field field, int index, List<Code> guards)
    {
        Reader number = _random.GetItems(field.Numbers, 1)[0];
        foreach (string item in new[] { "a", "b" })
        {
            string TextOf(Reader reader) => reader.Text.Replace("@", $"{item}.F{index}", StringComparison.Ordinal);
            object? FieldOf(object?[] a, object?[] b) => (item == "a" ? a : b)[index];
            _code.Variables.Add(TextOf(number));
            _values[TextOf(number)] = (a, b) =>
                field.Guard?.Value(FieldOf(a, b)).Sign == 0 ? (Fraction?)null : number.Value(FieldOf(a, b));
            if (field.Guard is { } guard)
                guards.Add(Named(TextOf(guard), (a, b) => guard.Value(FieldOf(a, b))));
        }
    }

    private void AddTest(Field field, int index)
    {
        (string format, Func<object?, object?, bool> holds) = _random.GetItems(field.Tests, 1)[0];
        string text = string.Format(CultureInfo.InvariantCulture, format, $"a.F{index}", $"b.F{index}");
        _code.Conditions.Add(Named(text, (a, b) => (Fraction)(holds(a[index], b[index]) ? 1 : 0)));
    }

    private Code Named(string text, Func<object?[], object?[], Fraction?> read)
    {
        _values[text] = read;
        return new Code(text, values => values[text]);
    }
}
