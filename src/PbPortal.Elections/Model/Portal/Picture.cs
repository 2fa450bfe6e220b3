namespace PbPortal.Elections.Model;

/// <summary>A photo or logo. It is never changed, so browsers may keep it for good.</summary>
internal sealed class Picture
{
    public Guid Id { get; set; } = Guid.NewGuid();

    public required string ContentType { get; set; }

    public required byte[] Content { get; set; }
}
