namespace PbPortal.Elections.Model;

/// <summary>The things by which a voter is known. No two voters of an election share one.</summary>
internal enum KeyKind
{
    ResidentId,
    Email,
    CitySubject,
}
