using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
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
            await ClearAsync(target, table);
        }

        foreach (var table in tables)
        {
            CopyRows(source, target, table);
            if (target.Database.IsNpgsql())
            {
                await RestartIdsAsync(target, table);
            }
        }

        await transaction.CommitAsync();

        // The caller may go on using the source, once the snapshot is over.
        await source.Database.UseTransactionAsync(null);
    }

    private static List<ITable> ParentsFirst(IEnumerable<ITable> tables)
    {
        var ordered = new List<ITable>();
        var seen = new HashSet<ITable>();
        foreach (var table in tables)
        {
            AddAfterItsParents(table);
        }

        return ordered;

        void AddAfterItsParents(ITable table)
        {
            if (!seen.Add(table))
            {
                return;
            }

            foreach (var key in table.ForeignKeyConstraints)
            {
                AddAfterItsParents(key.PrincipalTable);
            }

            ordered.Add(table);
        }
    }

    /// <summary>An empty table is left alone, since the audit log refuses any DELETE.</summary>
    private static async Task ClearAsync(PortalDb target, ITable table)
    {
        if (await Statement.ScalarAsync(target, $"""SELECT 1 FROM "{table.Name}" LIMIT 1""") is not null)
        {
            await Statement.RunAsync(target, $"""DELETE FROM "{table.Name}" """);
        }
    }

    private static void CopyRows(PortalDb source, PortalDb target, ITable table)
    {
        var columns = table.Columns.Select(column => column.Name).ToArray();
        var key = Statement.Names(table.PrimaryKey!.Columns.Select(column => column.Name));
        var sql = $"""SELECT {Statement.Names(columns)} FROM "{table.Name}" ORDER BY {key}""";
        using var select = new Statement(source, sql);
        using var reader = select.Query();
        BulkRows.Insert(target, table.Name, columns, Rows(reader, table));
    }

    private static IEnumerable<object?[]> Rows(DbDataReader reader, ITable table)
    {
        var types = table
            .Columns.Select(column => Nullable.GetUnderlyingType(column.ProviderClrType) ?? column.ProviderClrType)
            .ToList();
        while (reader.Read())
        {
            yield return [.. types.Select((type, i) => reader.IsDBNull(i) ? null : Read(reader, i, type))];
        }
    }

    /// <summary>SQLite has few types of its own, so a value is asked for in the type that the model gives it.</summary>
    private static object Read(DbDataReader reader, int column, Type type)
    {
        if (type == typeof(Guid))
        {
            return reader.GetGuid(column);
        }

        if (type == typeof(DateOnly))
        {
            return reader.GetFieldValue<DateOnly>(column);
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => reader.GetBoolean(column),
            TypeCode.Int32 => reader.GetInt32(column),
            TypeCode.DateTime => DateTime.SpecifyKind(reader.GetDateTime(column), DateTimeKind.Utc),
            _ => reader.GetValue(column),
        };
    }

    /// <summary>
    /// New ids must start after the copied ones. A key that is not generated has no sequence, and setval then does
    /// nothing.
    /// </summary>
    private static async Task RestartIdsAsync(PortalDb postgres, ITable table)
    {
        if (table.PrimaryKey!.Columns is [{ StoreType: "integer" or "bigint" } key])
        {
            var sql = $"""SELECT setval(pg_get_serial_sequence(@p0, @p1), max("{key.Name}")) FROM "{table.Name}" """;
            await Statement.RunAsync(postgres, sql, $"\"{table.Name}\"", key.Name);
        }
    }
}
