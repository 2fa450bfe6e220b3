using PbPortal.Elections.Model;

namespace PbPortal.Elections.Audit;

/// <summary>An entry with the address of whoever made it, and the slug of its election if that still exists.</summary>
internal sealed record AuditLine(AuditEntry Entry, string? Who, string? Slug);
