using System.Numerics;

namespace RangeF.Core.Trees;

/// <summary>A loop that runs on any <see cref="IKeyTotals{T}"/>. <see cref="KeyTotals"/> picks them.</summary>
internal interface IKeyedKernel
{
    /// <summary>The largest total that it reads, or <see cref="KeyTotals.AnyWeight"/>.</summary>
    long MostWeight { get; }

    /// <param name="create">Makes empty totals.</param>
    void Run<TTotals, T>(Func<TTotals> create)
        where TTotals : struct, IKeyTotals<T>
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>;
}
