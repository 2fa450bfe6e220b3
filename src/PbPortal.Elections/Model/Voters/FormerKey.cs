namespace PbPortal.Elections.Model;

/// <summary>
/// Something by which a voter was known before a correction. It still leads to her, so that it cannot become a second
/// voter.
/// </summary>
internal sealed class FormerKey
{
    public long Id { get; set; }

    public int ElectionId { get; set; }

    public Guid VoterId { get; set; }

    public KeyKind Kind { get; set; }

    public required string Value { get; set; }

    public static FormerKey Of(Voter voter, KeyKind kind, string value) =>
        new()
        {
            ElectionId = voter.ElectionId,
            VoterId = voter.Id,
            Kind = kind,
            Value = value,
        };
}
