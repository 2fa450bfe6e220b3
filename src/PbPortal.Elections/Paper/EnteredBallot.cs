using PbPortal.Elections.Model;

namespace PbPortal.Elections.Paper;

/// <summary>A sheet as its clerk entered it, and the cents that it gives. A spoiled one gives none.</summary>
public sealed record EnteredBallot(string Number, string Marks, IReadOnlyList<Share> Shares);
