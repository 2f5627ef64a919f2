using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using RangeF.Generator.Algebra;
using RangeF.Generator.Findings;

namespace RangeF.Generator.Evaluation;

/// <summary>A point in the code: the values of its variables, and the conditions under which it runs.</summary>
internal sealed record Scope(Session Session, Space Space)
{
    /// <summary>A visit to an operation costs about as much as this many steps of the algebra.</summary>
    public const int StepCost = 16;

    /// <summary>Null for a function of two numbers that is read as mathematics alone.</summary>
    public ColumnTable? Columns { get; init; }

    /// <summary>
    /// Whether this is in a method that was called for one item alone. Such a call is a column as a whole, unless all
    /// of the method is mathematics.
    /// </summary>
    public bool IsInOneSidedCall { get; init; }

    /// <summary>Whether 0.1 means a tenth, as it does in the polynomial of a decimal function's attribute.</summary>
    public bool ReadsDecimals { get; init; }

    /// <summary>Whether the code is read only for its lines, so that an integer column may have any value.</summary>
    public bool FindsLines { get; init; }

    /// <summary>Null while the code is searched or run, and not read for its terms.</summary>
    public Ledger? Ledger { get; init; }

    /// <summary>Whether this is in the attributes of a method, which are mathematics and never run.</summary>
    public bool IsDefinedExactly { get; init; }

    /// <summary>Whether what is compared here stands for operands of arithmetic, and so may not be infinite.</summary>
    public bool ComparesFiniteOnly { get; init; }

    /// <summary>Set while the code is run on one pair of numbers.</summary>
    public Machine? Machine { get; init; }

    /// <summary>The method that the code is in.</summary>
    public IMethodSymbol? Method { get; init; }

    public ImmutableDictionary<ISymbol, Value> Variables { get; init; } =
        ImmutableDictionary.Create<ISymbol, Value>(SymbolEqualityComparer.Default);

    /// <summary>
    /// The variables of patterns. Each gets its value in one place, so all branches of a call can share them.
    /// </summary>
    public Dictionary<ISymbol, Value> Captures { get; init; } = new(SymbolEqualityComparer.Default);

    public bool MakesColumns => Columns is not null && !IsInOneSidedCall;

    /// <summary>The condition that a pair gets here.</summary>
    public Quantity Reach => Path?.Value ?? Space.Constant(1);

    /// <summary>The same scope, for code that decides between values and is not part of one.</summary>
    public Scope Deciding => ReadsDecimals ? this with { ReadsDecimals = false } : this;

    // Multiplied out only on demand, as most functions never ask.
    private Lazy<Quantity>? Path { get; init; }

    public Value? Find(ISymbol variable) =>
        Variables.TryGetValue(variable, out Value? value) || Captures.TryGetValue(variable, out value) ? value : null;

    public Scope With(ISymbol variable, Value value) => this with { Variables = Variables.SetItem(variable, value) };

    public Scope Where(Quantity condition) =>
        this with { Path = new(() => Path is null ? condition : Reach * condition, LazyThreadSafetyMode.None) };

    /// <summary>The start of a method that is called from here. A local function sees this one's variables.</summary>
    public Scope Calling(IMethodSymbol method, IEnumerable<Value> arguments)
    {
        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        IEnumerable<KeyValuePair<ISymbol, Value>> parameters = method.Parameters.Zip(
            arguments,
            (parameter, value) => new KeyValuePair<ISymbol, Value>(parameter, value.Renamed(parameter.Type)));
        return this with
        {
            Method = method,
            Variables = (isLocal ? Variables : Variables.Clear()).SetItems(parameters),
            Captures = isLocal ? new(Captures, SymbolEqualityComparer.Default) : new(SymbolEqualityComparer.Default),
        };
    }

    /// <summary>Words for pairs that get here and meet a condition. Null if there are none.</summary>
    public string? Example(Quantity condition) => condition.IsZero ? null : Space.Example(Reach * condition);

    /// <summary>Reads a value for a variable. Its columns are not needed until <see cref="Release"/>.</summary>
    public Value Hold(Func<Value> read)
    {
        int length = Columns?.Uses.Count ?? 0;
        Value value = read();
        return Columns is null ? value : value with { Uses = Columns.Withdraw(length) };
    }

    /// <summary>Notes that a variable's value is needed here.</summary>
    public Value Release(Value value)
    {
        if (value.Uses.Count > 0)
            Columns!.Restore(value.Uses, Reach);

        return value;
    }

    /// <summary>
    /// Reads one operation. This bounds the stack through calls too, and gives a limit the place where it was passed.
    /// </summary>
    public T Step<T>(IOperation operation, Func<T> read)
    {
        // Operations are up to twice as deep as their syntax, by implicit conversions and blocks.
        const int MostDepth = 2 * Limits.Nesting + 2;
        Session.Depth++;
        try
        {
            Space.Spend(StepCost);
            return Session.Depth > MostDepth ? throw Limits.TooDeep() : read();
        }
        catch (LimitException limit)
        {
            Location place = Reasons.PlaceOf(operation.Syntax).GetLocation() ?? Location.None;
            throw new Refusal(Rules.PastLimit, place, limit.Message);
        }
        finally
        {
            Session.Depth--;
        }
    }
}
