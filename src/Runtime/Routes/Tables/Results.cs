using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Queries;

namespace RangeF.Routes.Tables;

/// <summary>Some consecutive left items of a table.</summary>
/// <param name="Table">The table.</param>
/// <param name="Items">Counted from its first left item.</param>
/// <param name="CountsTwice">Whether their sums have each pair in both orders.</param>
internal sealed record Targets(Table Table, Interval Items, bool CountsTwice);

/// <summary>Takes the exact sums of a table's left items, times the function's divisor, from any thread.</summary>
internal abstract class Results
{
    /// <summary>
    /// Comes first, with the table's <see cref="Table.Dealt"/> and an arena that lasts to the finish.
    /// </summary>
    public virtual void Start(Buffer<int> dealt, Arena arena)
    {
    }

    public virtual void Finish()
    {
    }

    /// <summary>Returns false if it needs them as digits.</summary>
    public abstract bool TryAdd(Targets run, Buffer<long>[] planes, List<Precision> precisions, Arena scratch);

    public abstract void Add(Targets run, in Digits sums, Precision precision, Arena scratch);
}
