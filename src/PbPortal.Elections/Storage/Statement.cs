using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace PbPortal.Elections.Storage;

/// <summary>
/// One SQL statement, compiled once and run many times on the context's open connection and transaction. It is for
/// paths where EF's cost for each row matters. Values are @p0, @p1 and so on: pass enums as numbers and instants as UTC
/// DateTime.
/// </summary>
internal sealed class Statement(PortalDb db, string sql) : IDisposable
{
    private DbCommand? _command;

    public int Execute(params ReadOnlySpan<object?> values) => Bind(values).ExecuteNonQuery();

    public object? Scalar(params ReadOnlySpan<object?> values) => Bind(values).ExecuteScalar();

    public DbDataReader Query(params ReadOnlySpan<object?> values) => Bind(values).ExecuteReader();

    public Task<DbDataReader> QueryAsync(params ReadOnlySpan<object?> values) => Bind(values).ExecuteReaderAsync();

    public void Dispose() => _command?.Dispose();

    private DbCommand Bind(ReadOnlySpan<object?> values)
    {
        if (_command is null)
        {
            _command = db.Database.GetDbConnection().CreateCommand();
            _command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
            _command.CommandText = sql;
            _command.CommandTimeout = db.Database.GetCommandTimeout() ?? _command.CommandTimeout;
            for (var i = 0; i < values.Length; i++)
            {
                var parameter = _command.CreateParameter();
                parameter.ParameterName = $"@p{i}";
                _command.Parameters.Add(parameter);
            }
        }

        for (var i = 0; i < values.Length; i++)
        {
            _command.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return _command;
    }
}
