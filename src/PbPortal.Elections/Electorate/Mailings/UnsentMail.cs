using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>A mail that has not gone: given up on, or still being tried.</summary>
internal sealed record UnsentMail(MailKind Kind, string? Address, string Error, int Attempts, bool GivenUp);
