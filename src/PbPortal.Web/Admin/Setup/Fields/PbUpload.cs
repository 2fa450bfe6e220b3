using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Admin.Setup.Fields;

/// <summary>The <c>.pb</c> files that an organiser has chosen, each read or refused.</summary>
public sealed class PbUpload
{
    internal List<(string Name, PbResult Result)> Results { get; } = [];

    /// <summary>All the files, or none if any was refused.</summary>
    internal IReadOnlyList<PbFile> Files =>
        Results.TrueForAll(read => read.Result.Succeeded) ? [.. Results.Select(read => read.Result.File!)] : [];
}
