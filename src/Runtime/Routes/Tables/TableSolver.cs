using System.Numerics;
using System.Text;
using RangeF.Core.Bands;
using RangeF.Core.Execution;
using RangeF.Core.Queries;
using static RangeF.Routes.Wording;

namespace RangeF.Routes.Tables;

/// <summary>Cuts a table into parts by key and by order, and shares those out among the threads.</summary>
/// <param name="whole">The call's table.</param>
/// <param name="chooser">For that table.</param>
/// <param name="bytesPerItem">What an approach may take.</param>
internal sealed class TableSolver(Table whole, Chooser chooser, long bytesPerItem) : ISolver
{
    // A part of a sorted table has at least so many targets, and this many times its runs' length, as it also reads the
    // sources on either side of them. But it stops short of the keys that 16-bit lanes tell apart.
    private const int LeastPartTargets = 4096;
    private const int RunsPerPart = 3;
    private const int MostShortTargets = RankPass.MostInShortLanes / 2 - 2048;

    // What sorting an item by its group takes, and then summing it, as a rule.
    private const double GroupingSteps = 10;
    private const double SummingSteps = 40;

    public TSum[] Sum<TSum>(in Call call)
    {
        BigInteger divisor = whole.Variants.ByTerm.Divisor;
        if (call.Queries.IsEach)
        {
            var rows = new RowSums<TSum>(call.Queries.Count, divisor, call.Work);
            AddTo(rows, call.Work);
            return rows.Overflowed is int row ? throw call.Queries.Overflow<TSum>(row) : rows.Sums;
        }

        var total = new Total(divisor);
        AddTo(total, call.Work);
        return total.TryRound(out TSum sum) ? [sum] : throw call.Queries.Overflow<TSum>(0);
    }

    public void Describe<TSum>(in Call call, StringBuilder text)
    {
        Work work = call.Work.Stage(0);
        using var arena = new Arena();
        text.AppendLine(Some(work.RunsFor(whole.Items), "thread")).Append("A whole table");
        Groups? groups = Prepare(arena, work);
        if (groups is not null)
        {
            text.Append(", split by key into " + Some(groups.Count, "group"));
            text.Append(" in " + Some(groups.Parts.Count, "part"));
            if (groups.Parts.Count == 0)
                return;

            text.Append(". The largest");
        }

        Interval part = groups?.Parts.MaxBy(groups.ItemsOf) ?? default;
        if (Choose(groups, part, arena, work).Approach is not { } approach)
            return;

        text.Append(approach.Table.SortedKeys is null ? "" : ", sorted so that each item meets only its neighbours");
        text.Append(approach.CountsTwice ? ", in any order as f is symmetric:" : ":");
        foreach (BandSize size in approach.Pricing.Sizes(approach.Table, approach.Width, approach.IsRectangle))
        {
            text.AppendTerm(size.HasEquality, size.Comparisons, size.Channels);
            text.Append(size.MeanWidth > 0 ? BandSolver.Describe(size) : "no pairs to sum");
        }
    }

    private static void Sum(Approach approach, Table table, Band? band, Results results, Work work)
    {
        if (work.HasProgress)
            work.Expect((approach with { Table = table }).Cost);

        using var arena = new Arena();
        using var sums = new TableSums(table, approach.Pricing.Function, work) { CountsTwice = approach.CountsTwice };
        sums.AddTo(results, band ?? table.Rectangle(arena, work));
    }

    /// <summary>Runs tasks of some sizes, and reports each as that many steps.</summary>
    private static void Share(List<int> sizes, Work work, Action<int, Work> task)
    {
        work.Expect(sizes.Sum(size => (double)size));
        Passes.ShareBySize(sizes, work, (index, own) =>
        {
            Work stage = own.Stage(sizes[index]);
            task(index, stage);
            stage.Finish();
        });
    }

    /// <summary>Each part has some consecutive targets, and the sources that they may meet.</summary>
    private static List<Table> PartsOf(Approach sorted, Work work)
    {
        Table table = sorted.Table;
        double width = Enumerable.Range(0, sorted.Hulls!.Length).Select(sorted.Width).DefaultIfEmpty().Max();
        double runTargets = width * table.Left.Length / table.Right.Length;
        double targets = Math.Min(RunsPerPart * runTargets, Math.Max(MostShortTargets - width / 2, runTargets));
        int length = work.Tuning.PartItems ?? (int)Math.Max(targets, LeastPartTargets);
        length = (length + TableSums.HullBlock - 1) / TableSums.HullBlock * TableSums.HullBlock;
        List<Table> parts = [];
        for (int start = 0; start < table.Left.Length; start += length)
        {
            var left = new Interval(start, Math.Min(start + length, table.Left.Length));
            Interval right = Hull.SourcesOf(sorted.Hulls, left);
            parts.Add(table with { Left = left.After(table.Left.Start), Right = right.After(table.Right.Start) });
        }

        return parts.FindAll(part => !part.IsEmpty);
    }

    private void AddTo(Results results, Work work)
    {
        using var arena = new Arena();
        work.Expect((GroupingSteps + SummingSteps) * whole.Items);
        if (Prepare(arena, work) is { } groups)
        {
            results.Start(groups.Table.Dealt, arena);
            Share(groups.Parts.ConvertAll(groups.ItemsOf), work, (index, own) =>
            {
                using var memory = new Arena();
                (Approach? approach, Band? band) = Choose(groups, groups.Parts[index], memory, own);
                AddPart(approach, band, results, own);
            });
        }
        else
        {
            Approach approach = chooser.ForRectangle(whole, arena, work);
            results.Start(approach.Table.Dealt, arena);
            AddPart(approach, null, results, work);
        }

        results.Finish();
    }

    /// <summary>Null if the terms share no equality.</summary>
    private Groups? Prepare(Arena arena, Work work)
    {
        Groups? groups = whole.Variants.Key is { } key ? new Groups(whole, key, arena, work) : null;
        chooser.Study(groups?.MeanWidth() ?? whole.Right.Length, bytesPerItem);
        groups?.Cut(chooser.Sorts, work.Tuning.PartItems);
        return groups;
    }

    /// <summary>There is no approach for a part without pairs, and no band for a rectangle.</summary>
    private (Approach? Approach, Band? Band) Choose(Groups? groups, Interval part, Arena arena, Work work)
    {
        Table table = groups?.Select(part, arena, work) ?? whole;
        if (table.IsEmpty)
            return (null, null);

        if (groups is null || part.Length == 1)
            return (chooser.ForRectangle(table, arena, work), null);

        Band band = groups.BandOf(part, arena);
        return (chooser.ForBand(table, band, () => groups.IdsOf(part, arena, work), arena, work), band);
    }

    private static void AddPart(Approach? approach, Band? band, Results results, Work work)
    {
        if (approach?.Hulls is not null)
        {
            List<Table> parts = PartsOf(approach, work);
            Share(
                parts.ConvertAll(each => each.Left.Length + each.Right.Length),
                work,
                (index, own) => Sum(approach, parts[index], null, results, own));
        }
        else if (approach is not null)
        {
            Sum(approach, approach.Table, band, results, work);
        }
    }
}
