using DuckDB.NET.Data;

namespace RangeF.Benchmarks.Questions;

/// <summary>DuckDB in memory, on one thread. Table t has the rows, and table u as many moments.</summary>
internal sealed class Database : IDisposable
{
    private readonly DuckDBConnection _connection = new("DataSource=:memory:");

    public Database(Row[] rows, long[] moments)
    {
        _connection.Open();
        Run("set threads = 1");
        Run("create table t(i int, k int, s bigint, e bigint, x double, y double, z double)");
        Run("create table u(i int, t bigint)");
        using DuckDBAppender t = _connection.CreateAppender("t"), u = _connection.CreateAppender("u");
        foreach ((int i, Row row) in rows.Index())
        {
            t.CreateRow().AppendValue(i).AppendValue(row.Key).AppendValue(row.Start).AppendValue(row.End)
                .AppendValue(row.X).AppendValue(row.Y).AppendValue(row.Z).EndRow();
            u.CreateRow().AppendValue(i).AppendValue(moments[i]).EndRow();
        }
    }

    public object? Run(string sql)
    {
        using DuckDBCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    public void Dispose() => _connection.Dispose();
}
