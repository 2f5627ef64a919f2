using RangeF.Core.Columns;
using RangeF.Core.Formulas;

namespace RangeF.Core.Terms;

/// <summary>
/// A private copy of all that f reads from the caller's items, and f compiled for it. Two arrays lie end to end. It
/// never changes, so threads may share it.
/// </summary>
/// <param name="Function">The terms.</param>
/// <param name="Columns">By source. A shared source has none.</param>
/// <param name="Length">The number of items.</param>
internal sealed record Dataset(CompiledFormula Function, Column?[] Columns, int Length)
{
    /// <summary>What the columns take, at most.</summary>
    public long BytesPerItem => Function.ColumnBytes;
}
