using System.Runtime.CompilerServices;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Simd;
using RangeF.Core.Terms;

namespace RangeF.Routes.Scattered;

/// <summary>Adds summands' results to a two's complement integer of a fixed number of words for each query.</summary>
internal sealed unsafe class QueryWords(Buffer<long> totals, int words) : IDisposable
{
    private readonly Arena _arena = new();

    // Of the summands since the last that had a multiplier.
    private Buffer<long> _subtotals;

    /// <summary>Lowest word first.</summary>
    public Buffer<long> Words => totals;

    /// <summary>
    /// Whether a summand's results are plain totals, so that the kernels may add straight to <see cref="Words"/>.
    /// </summary>
    public bool TakesAsItIs(Summand summand) => summand is { Coefficient: 1, Multiplier: [1] } && _subtotals.IsMissing;

    public void Add(Buffer<long> results, Summand summand, Work work)
    {
        if (_subtotals.IsMissing && summand is { Coefficient: 1, Multiplier: { } alone })
        {
            AddProducts(results, alone, work);
            return;
        }

        if (_subtotals.IsMissing)
            _subtotals = _arena.Zeros<long>(results.Length, work);

        MultiplyAdd(_subtotals, results, summand.Coefficient, work);
        if (summand.Multiplier is { } multiplier)
        {
            AddProducts(_subtotals, multiplier, work);
            _subtotals = default;
            _arena.Reset();
        }
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>sums += values · factor, modulo 2⁶⁴</summary>
    public static void MultiplyAdd(Buffer<long> sums, Buffer<long> values, long factor, Work work) =>
        work.ForStrides(values.Length, (from, to) => MultiplyAdd(sums.Start, values.Start, factor, from, to));

    [MethodImpl(Jit.Hot)]
    private static void MultiplyAdd(long* sums, long* values, long factor, nint from, nint to)
    {
        for (nint k = from; k < to; k++)
            sums[k] += values[k] * factor;
    }

    private void AddProducts(Buffer<long> values, long[] multiplier, Work work)
    {
        if (words == 1)
        {
            MultiplyAdd(totals, values, multiplier[0], work);
            return;
        }

        work.ForStrides(values.Length, (from, to) =>
            ExactSums.AddProducts(totals.Span[(from * words)..], values.Span[from..to], multiplier));
    }
}
