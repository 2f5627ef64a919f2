namespace RangeF.Generator.Diagnostics;

/// <summary>The properties by which a diagnostic asks for a code fix. The code fixes compile this file too.</summary>
internal static class FixKeys
{
    /// <summary>The method lacks the modifier that is the value.</summary>
    public const string MethodModifier = nameof(MethodModifier);

    /// <summary>A containing type lacks the modifier that is the value.</summary>
    public const string TypeModifier = nameof(TypeModifier);

    /// <summary>The source text that replaces a power written with ^.</summary>
    public const string Power = nameof(Power);

    /// <summary>How many characters of that power come before the diagnostic's span.</summary>
    public const string Before = nameof(Before);

    /// <summary>How many come after it.</summary>
    public const string After = nameof(After);
}
