using System.CommandLine;
using RangeF.Cli.Findings;
using RangeF.Cli.Input;
using RangeF.Cli.Options;
using RangeF.Cli.Output;
using RangeF.Cli.Plots;
using RangeF.Cli.Reports;

namespace RangeF.Cli.Commands;

/// <summary>The area under the ROC curve, for each score and group and for their windows.</summary>
internal sealed class AucCommand : FileCommand
{
    private readonly Option<string?> _score =
        OptionOf.Text("--score", "NAME|N", "The column of scores. A greater score should mean a positive.");

    private readonly Option<string?> _label = OptionOf.Text("--label", "NAME|N", "The column of true classes.");

    private readonly Option<string?> _positive =
        OptionOf.Text("--positive", "VALUE", "The label of a positive. 1, true or yes by default.");

    private readonly Option<string?> _weight = OptionOf.Text("--weight", "NAME|N", "The column of each row's weight.");

    private readonly Option<int?> _window =
        OptionOf.Count("--window", "W", "Also measure every window of W rows.", least: 2);

    private readonly Option<double?> _alpha =
        OptionOf.Level("--alpha", "The significance level of the verdict and the interval. 0.05 by default.");

    private readonly Option<string?> _plot =
        OptionOf.SvgFile("--plot", "Draw the ROC curve, or the AUC of the windows.");

    public AucCommand()
        : base("auc", "Measure how well a score tells two classes apart (area under the ROC curve).")
    {
        _label.Required = true;
        AddOptions([_score, _label, _positive, _weight, _window, _alpha, _plot, .. Reading.OfMany, .. Reading.OfTable]);
    }

    public override string[] Examples =>
    [
        "auc predictions.csv --score probability --label clicked --plot roc.svg",
        "auc patients.csv --score marker --label outcome --positive poor --json",
        "auc predictions.csv --score probability --label clicked --by country --weight impressions",
        "auc predictions.csv --column old_model --column new_model --label clicked",
        "auc predictions.csv --score probability --label clicked --window 1000 --csv",
    ];

    protected override Report Run(Request request)
    {
        var columns = new ScoreColumns(
            request.Get(_score), request.Get(_label)!, request.Get(_positive), request.Get(_weight));
        if (columns.Score is null && request.Source.Settings is { Columns: [], AllColumns: false })
            throw new InputException("give the scores with --score, or several with --column or --all-columns.");

        int? window = request.Get(_window);
        double alpha = request.Get(_alpha) ?? DefaultAlpha;
        ScoreTable table = InputFile.Read(request.Source, sheet => new ScoreTable(sheet, columns, window is not null));
        InputFile.CollectAfter(table.Series.Sum(series => (long)series.Scores.Length));
        var selection = Selection.Of(request, table.Series, table.IsMany, series =>
            SeparationFinder.Obstacle(series, window) is { } cause ? new(series.Name, series.Rows.Count, cause) : null);
        Separation[] found = SeparationFinder.Find(selection.Tested, window, alpha, request.Options);
        if (table.IsMany)
            found = SeparationFinder.Rank(found);

        Report report = table.IsMany
            ? ManySeries.Join(
                AucVerdict.OfMany(found, table.Condition, alpha),
                found.Select(each => (each.Scored.Name, AucReport.Of(each, table.LabelName))),
                selection.Skipped)
            : AucReport.Of(found[0], table.LabelName) with
            {
                Verdict = AucVerdict.Of(found[0], table.Condition, alpha),
            };
        return WithPlot(report, request, _plot, AucPlot.InPanels(found), AucPlot.Of);
    }
}
