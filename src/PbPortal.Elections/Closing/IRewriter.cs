using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Closing;

/// <summary>How one kind of database is made to forget the order of casting.</summary>
internal interface IRewriter
{
    /// <summary>Stores these elections' rows again in key order, without holding up other elections' voters.</summary>
    Task RewriteRowsAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping);

    /// <summary>The same, and it leaves no old byte in any file. Nobody can cast meanwhile.</summary>
    Task RewriteFilesAsync(PortalDb db, IReadOnlyList<Election> elections, CancellationToken stopping);
}
