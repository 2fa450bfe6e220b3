using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>A round in which another project was level with this one, and was preferred.</summary>
public sealed record LostTie(int Round, int To, TieBreak Because);
