using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Backups;

/// <summary>
/// Copies every table of the model between the two kinds of database, from one snapshot and in one transaction.
/// Rows go in key order, so the copy keeps no trace of the order of casting.
/// </summary>
internal static class TableCopier
{
    /// <summary>Both databases have this version's tables. Whatever the target held is replaced.</summary>
    public static async Task CopyAsync(PortalDb source, PortalDb target)
    {
        source.Database.SetCommandTimeout(Providers.LongWork);
        target.Database.SetCommandTimeout(Providers.LongWork);
        await using var snapshot = await source.BeginSnapshotAsync();
        await using var transaction = await target.Database.BeginTransactionAsync();
        var tables = ParentsFirst(target.Model.GetRelationalModel().Tables);
        foreach (var table in Enumerable.Reverse(tables))
        {
            using var any = new Statement(target, $"""SELECT 1 FROM "{table.Name}" LIMIT 1""");
            using var clear = new Statement(target, $"""DELETE FROM "{table.Name}" """);
            if (any.Scalar() is not null)
            {
                clear.Execute();
            }
        }

        foreach (var table in tables)
        {
            var columns = table.Columns.ToList();
            using var select = new Statement(
                source,
                $"""SELECT {Names(columns)} FROM "{table.Name}" ORDER BY {Names(table.PrimaryKey!.Columns)}"""
            );
            using var reader = select.Query();
            var rows = Rows(reader, columns);
            if (target.Database.IsSqlite())
            {
                Insert(target, table, columns, rows);
            }
            else
            {
                Import(target, table, columns, rows);
            }
        }

        await transaction.CommitAsync();
    }

    private static List<ITable> ParentsFirst(IEnumerable<ITable> tables)
    {
        var ordered = new List<ITable>();
        var seen = new HashSet<ITable>();
        tables.ToList().ForEach(Visit);
        return ordered;

        void Visit(ITable table)
        {
            if (seen.Add(table))
            {
                table.ForeignKeyConstraints.Select(key => key.PrincipalTable).ToList().ForEach(Visit);
                ordered.Add(table);
            }
        }
    }

    private static string Names(IEnumerable<IColumn> columns) =>
        string.Join(", ", columns.Select(column => $"\"{column.Name}\""));

    private static IEnumerable<object?[]> Rows(DbDataReader reader, List<IColumn> columns)
    {
        var types = columns.ConvertAll(column =>
            Nullable.GetUnderlyingType(column.ProviderClrType) ?? column.ProviderClrType
        );
        while (reader.Read())
        {
            yield return [.. types.Select((type, i) => reader.IsDBNull(i) ? null : Read(reader, i, type))];
        }
    }

    private static object Read(DbDataReader reader, int i, Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => reader.GetBoolean(i),
            TypeCode.Int32 => reader.GetInt32(i),
            TypeCode.DateTime => DateTime.SpecifyKind(reader.GetDateTime(i), DateTimeKind.Utc),
            _ when type == typeof(Guid) => reader.GetGuid(i),
            _ when type == typeof(DateOnly) => reader.GetFieldValue<DateOnly>(i),
            _ => reader.GetValue(i),
        };

    private static void Insert(PortalDb target, ITable table, List<IColumn> columns, IEnumerable<object?[]> rows)
    {
        var values = string.Join(", ", columns.Select((_, i) => $"@p{i}"));
        using var insert = new Statement(
            target,
            $"""INSERT INTO "{table.Name}" ({Names(columns)}) VALUES ({values})"""
        );
        foreach (var row in rows)
        {
            insert.Execute(row);
        }
    }

    private static void Import(PortalDb target, ITable table, List<IColumn> columns, IEnumerable<object?[]> rows)
    {
        var connection = (NpgsqlConnection)target.Database.GetDbConnection();
        using (
            var import = connection.BeginBinaryImport(
                $"""COPY "{table.Name}" ({Names(columns)}) FROM STDIN (FORMAT BINARY)"""
            )
        )
        {
            import.Timeout = Providers.LongWork;
            foreach (var row in rows)
            {
                import.WriteRow([.. row.Select(value => value ?? DBNull.Value)]);
            }

            import.Complete();
        }

        // New ids must start after the copied ones. A key that is not generated has no sequence, and setval then does
        // nothing.
        if (table.PrimaryKey!.Columns is [{ StoreType: "integer" or "bigint" } key])
        {
            using var restart = new Statement(
                target,
                $"""SELECT setval(pg_get_serial_sequence(@p0, @p1), max("{key.Name}")) FROM "{table.Name}" """
            );
            restart.Execute($"\"{table.Name}\"", key.Name);
        }
    }
}
