namespace RangeF.Tests.Support;

internal static class ProgressChecks
{
    public static void RisesToOne(Action<QueryOptions> query)
    {
        List<double> reports = [];
        query(new QueryOptions { Progress = new Listener(reports.Add) });

        Assert.Equal(reports.Order(), reports);
        Assert.Equal(1, reports[^1]);
        Assert.Contains(reports, done => done is > 0.2 and < 0.9);
    }

    public static void CancelsAt(double fraction, Action<QueryOptions> query)
    {
        using var source = new CancellationTokenSource();
        var reporter = new Listener(done =>
        {
            if (done >= fraction)
                source.Cancel();
        });
        Assert.Throws<OperationCanceledException>(
            () => query(new QueryOptions { Progress = reporter, CancellationToken = source.Token }));
    }
}
