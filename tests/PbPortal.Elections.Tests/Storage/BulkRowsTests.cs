using Microsoft.Data.Sqlite;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Tests.Storage;

public sealed class BulkRowsTests
{
    [Fact]
    public async Task A_full_disk_is_reported_as_one()
    {
        await using var app = await TestApplication.StartAsync();
        await using var db = app.OpenDb();
        await using var transaction = await db.Database.BeginTransactionAsync();

        // SQLite raises this to the pages that it already has.
        Statement.Run(db, "PRAGMA max_page_count = 1");
        var pictures = Enumerable
            .Range(0, 100)
            .Select(_ => new object?[] { Guid.NewGuid(), "image/png", new byte[100_000] });

        var failure = Assert.Throws<SqliteException>(() =>
            BulkRows.Insert(db, nameof(Picture), ["Id", "ContentType", "Content"], pictures)
        );

        Assert.Equal(SQLitePCL.raw.SQLITE_FULL, failure.SqliteErrorCode);
    }
}
