namespace PbPortal.Elections.Staff;

/// <summary>What came of an invitation, in words for whoever made it.</summary>
/// <param name="Message">What happened, or why it has not yet.</param>
/// <param name="Link">A link to hand over.</param>
/// <param name="NeedsConfirming">Nothing was changed. Ask again with <c>confirmed</c> to go ahead.</param>
public sealed record Invitation(string Message, string? Link = null, bool NeedsConfirming = false);
