using PbPortal.Counting;

namespace PbPortal.Formats.Record;

internal sealed record TieDocument(IReadOnlyList<string> With, TieBreak BrokenBy);
