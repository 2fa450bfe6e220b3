namespace PbPortal.Formats.Pabulib;

/// <param name="Id">Has no comma, because ballots list ids with commas between them.</param>
/// <param name="Cost">In hundredths.</param>
/// <param name="Name">Null where the file gives none, as are the description and category.</param>
/// <param name="Description">Plain text.</param>
/// <param name="Category">One or more, with commas between them.</param>
internal sealed record PbProject(
    string Id,
    long Cost,
    string? Name = null,
    string? Description = null,
    string? Category = null
)
{
    /// <summary>
    /// The filled cells of the other columns, such as <c>selected</c> or <c>latitude</c>, by lower-case header.
    /// </summary>
    public IReadOnlyDictionary<string, string> Other { get; init; } = new Dictionary<string, string>();
}
