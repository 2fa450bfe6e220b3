namespace PbPortal.Counting;

/// <summary>
/// A project, as a count sees it. Ballots and transcripts name it by its place in the project list, from 0.
/// </summary>
/// <param name="Id">A name that no other project in the contest has.</param>
/// <param name="Cost">In hundredths of the currency unit.</param>
/// <param name="Withdrawn">Whether it is struck from all ballots before the count.</param>
/// <param name="RivalGroup">
/// Of the projects with one label, at most one is funded. Null or empty for a project with no rivals.
/// </param>
public sealed record Candidate(string Id, long Cost, bool Withdrawn = false, string? RivalGroup = null);
