using System.Globalization;
using System.Text;
using RangeF.Core.Columns;
using RangeF.Core.Execution;
using RangeF.Core.Formulas;
using RangeF.Core.Queries;
using RangeF.Core.Simd;
using RangeF.Core.Terms;
using RangeF.Routes;
using static RangeF.Routes.Wording;

namespace RangeF.Calls;

/// <summary>A batch from end to end: items → columns → a route → exact sums, or that route in words.</summary>
internal static unsafe class BatchSolver
{
    public static TSum[] Sum<TLeft, TRight, TSum>(
        Formula formula, Items<TLeft> left, Items<TRight> right, in QueryList queries, QueryOptions? options)
    {
        var work = new Work(options);
        using var columns = new Arena();
        Dataset data = DatasetReader.Read(formula, left, right, columns, work);
        TSum[] sums = Sum<TSum>(data, queries, options?.Engine ?? Engine.Auto, work);
        columns.Dispose();
        work.Finish();
        return sums;
    }

    public static TSum[] Sum<TSum>(Dataset data, in QueryList queries, Engine engine, Work work)
    {
        try
        {
            fixed (Range* pinned = queries)
            {
                Call call = CallOf<TSum>(data, queries, pinned, engine, work);
                return AllRoutes.Choose(call).Sum<TSum>(call);
            }
        }
        catch (InsufficientMemoryException) when (work.Threads > 1)
        {
            // The threads also sway the choice of a route, and one thread may get a leaner one.
            return Sum<TSum>(data, queries, engine, work with { Threads = 1 });
        }
    }

    public static string Explain<TSum>(Dataset data, in QueryList queries, QueryOptions? options, Work work)
    {
        Engine engine = options?.Engine ?? Engine.Auto;
        string vectors = Lanes.Width == 0 ? "no" : $"{Lanes.Width}-bit";
        string batch = $"{Some(queries.Count, queries.IsWithin ? "range" : "range pair")} on "
            + Some(data.Length, "value");
        var text = new StringBuilder()
            .AppendLine(data.Function.Formula.Text)
            .Append(CultureInfo.InvariantCulture, $"{batch}; engine {engine}, {vectors} vectors, ");
        try
        {
            fixed (Range* pinned = queries)
            {
                Call call = CallOf<TSum>(data, queries, pinned, engine, work);
                AllRoutes.Choose(call).Describe<TSum>(call, text);
                return text.ToString();
            }
        }
        catch (InsufficientMemoryException) when (work.Threads > 1)
        {
            return Explain<TSum>(data, queries, options, work with { Threads = 1 });
        }
    }

    private static Call CallOf<TSum>(
        Dataset data, in QueryList queries, Range* pinned, Engine engine, Work work) => new()
        {
            Data = data,
            Queries = queries,
            Pinned = queries.AsPinned(pinned),
            SumType = typeof(TSum),
            Engine = engine,
            Work = work,
        };
}
