namespace PbPortal.Formats.Record;

/// <summary>A project in <c>election.json</c>. Its cost is in whole currency units.</summary>
internal sealed record RecordedProject(string Id, string Name, decimal Cost, bool Withdrawn, string? RivalGroup);
