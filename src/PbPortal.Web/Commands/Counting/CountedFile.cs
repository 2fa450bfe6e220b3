using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Commands.Counting;

/// <summary>A file, the time that reading it took, and its count by each rule that did not refuse it.</summary>
internal sealed record CountedFile(string Path, PbFile File, TimeSpan Reading, List<RuleCount> Counts);
