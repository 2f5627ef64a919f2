using System.Text;
using RangeF.Core.Exact;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Predicates;
using RangeF.Core.Queries;
using RangeF.Core.Terms;
using static RangeF.Routes.Wording;

namespace RangeF.Routes.Inversions;

/// <summary>The inversions of one whole series, in a fraction of the memory that a sum for each item takes.</summary>
internal sealed class InversionRoute : IRoute, ISolver
{
    public string Name => "inversions";

    public ISolver? Take(in Call call)
    {
        Dataset data = call.Data;
        bool isWhole = call.Queries is { IsWithin: true, Count: 1 }
            && call.Pinned[0] == new Query(0, data.Length, 0, data.Length);
        if (!isWhole || call.SumType != typeof(long) || !CountsInversions(data.Function))
            return null;

        long bytesPerItem = data.BytesPerItem + Conditions.BytesPerItem(data.Function) + InversionCount.BytesPerKey;
        return bytesPerItem * data.Length <= call.Work.MemoryBytes ? this : null;
    }

    public TSum[] Sum<TSum>(in Call call)
    {
        using var arena = new Arena();
        using var blocks = new Arena();
        var stretch = new Stretch(call.Data, 0, call.Data.Length, arena, blocks);
        call.Work.Expect((double)InversionCount.StepsPerKey * stretch.Length);
        Predicate order = new Conditions(stretch, stretch).Of(0, call.Work).Orders[0];
        long[] sums = [InversionCount.Count(order.Wide(call.Work).Left, call.Work)];
        return (TSum[])(object)sums;
    }

    public void Describe<TSum>(in Call call, StringBuilder text) => text
        .AppendLine(Some(call.Work.RunsFor(call.Data.Length), "thread"))
        .Append("  a count of inversions, in buckets by value");

    /// <summary>Whether a function is just [u(a) > u(b)] or [u(a) &lt; u(b)].</summary>
    private static bool CountsInversions(CompiledFormula function) =>
        function.OnlyComparison is { Operator: Operator.Greater or Operator.Less } order
        && function.Keys[order.Keys].Left == function.Keys[order.Keys].Right
        && function.Terms[0] is { LeftMask.IsOne: true, RightMask.IsOne: true }
        && function.Terms[0].Weights[0].Coefficient.Value == Rational.One
        && function.Divisor.IsOne;
}
