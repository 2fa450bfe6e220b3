namespace PbPortal.Elections.Staff;

/// <summary>Whose password a link sets. With no address, it makes the first administrator.</summary>
public sealed record LinkOffer(string? Email, bool IsReset);
