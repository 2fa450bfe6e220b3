using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace PbPortal.Elections.Storage;

/// <summary>
/// The one way to run SQL that is written by hand: what EF cannot say, and paths where its cost for each row matters.
/// A statement is compiled once and can run many times, in the context's transaction. It opens the connection if need
/// be, which then stays open as long as the context. Values are @p0, @p1 and so on: pass enums and ids as numbers, and
/// instants as UTC DateTime.
/// </summary>
internal sealed class Statement(PortalDb db, string sql) : IDisposable
{
    private DbCommand? _command;

    private bool IsOpen => db.Database.GetDbConnection().State == ConnectionState.Open;

    /// <summary>Runs a statement once, and returns the number of rows that it changed.</summary>
    public static int Run(PortalDb db, string sql, params ReadOnlySpan<object?> values)
    {
        using var statement = new Statement(db, sql);
        return statement.Execute(values);
    }

    /// <inheritdoc cref="Run"/>
    public static async Task<int> RunAsync(PortalDb db, string sql, params object?[] values)
    {
        using var statement = new Statement(db, sql);
        await statement.OpenAsync();
        return await statement.Bind(values).ExecuteNonQueryAsync();
    }

    /// <summary>Runs a query once, and returns its first value.</summary>
    public static async Task<object?> ScalarAsync(PortalDb db, string sql, params object?[] values)
    {
        using var statement = new Statement(db, sql);
        await statement.OpenAsync();
        return await statement.Bind(values).ExecuteScalarAsync();
    }

    /// <summary>
    /// Names of tables or columns, quoted and parted by commas. They come from the model, never from a user.
    /// </summary>
    public static string Names(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"\"{name}\""));

    public int Execute(params ReadOnlySpan<object?> values) => Bind(values).ExecuteNonQuery();

    public object? Scalar(params ReadOnlySpan<object?> values) => Bind(values).ExecuteScalar();

    public DbDataReader Query(params ReadOnlySpan<object?> values) => Bind(values).ExecuteReader();

    public async Task<DbDataReader> QueryAsync(params object?[] values)
    {
        await OpenAsync();
        return await Bind(values).ExecuteReaderAsync();
    }

    public void Dispose() => _command?.Dispose();

    private Task OpenAsync() => IsOpen ? Task.CompletedTask : db.Database.OpenConnectionAsync();

    private DbCommand Bind(ReadOnlySpan<object?> values)
    {
        _command ??= NewCommand(values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            _command.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return _command;
    }

    private DbCommand NewCommand(int parameters)
    {
        if (!IsOpen)
        {
            db.Database.OpenConnection();
        }

        var command = db.Database.GetDbConnection().CreateCommand();
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText = sql;
        command.CommandTimeout = db.Database.GetCommandTimeout() ?? command.CommandTimeout;
        for (var i = 0; i < parameters; i++)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@p{i}";
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
