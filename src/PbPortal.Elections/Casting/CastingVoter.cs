namespace PbPortal.Elections.Casting;

/// <summary>All that casting reads of a voter.</summary>
internal readonly record struct CastingVoter(string? District, bool AllDistricts, bool HasEmail);
