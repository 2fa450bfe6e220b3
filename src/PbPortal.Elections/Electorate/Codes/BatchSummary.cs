using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>A batch, the number of voters in it, and how many of their codes work.</summary>
internal sealed record BatchSummary(CodeBatch Batch, int Voters, int Working);
