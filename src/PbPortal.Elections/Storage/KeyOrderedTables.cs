using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Storage;

/// <summary>
/// Makes the tables of casting WITHOUT ROWID in SQLite, where a rowid would number the rows in the order of casting.
/// </summary>
internal sealed class KeyOrderedTables(
    MigrationsSqlGeneratorDependencies dependencies,
    IRelationalAnnotationProvider annotations
) : SqliteMigrationsSqlGenerator(dependencies, annotations)
{
    public static readonly IReadOnlyList<string> Names = [nameof(Participation), nameof(Ballot), nameof(Tracker)];

    /// <summary>The key of each is a budget's id and one more column.</summary>
    public static List<ITable> Of(PortalDb db) =>
        [.. db.Model.GetRelationalModel().Tables.Where(table => Names.Contains(table.Name))];

    protected override void Generate(
        CreateTableOperation operation,
        IModel? model,
        MigrationCommandListBuilder builder,
        bool terminate = true
    )
    {
        base.Generate(operation, model, builder, terminate: false);

        // A migration that alters a table rebuilds it under the second name.
        if (Names.Any(name => operation.Name == name || operation.Name == "ef_temp_" + name))
        {
            builder.Append(" WITHOUT ROWID");
        }

        if (terminate)
        {
            builder.AppendLine(Dependencies.SqlGenerationHelper.StatementTerminator);
            EndStatement(builder);
        }
    }
}
