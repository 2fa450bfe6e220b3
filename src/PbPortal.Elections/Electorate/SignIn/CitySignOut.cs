namespace PbPortal.Elections.Electorate;

/// <summary>What Finish does for a voter whose provider offers to end her session there.</summary>
internal enum CitySignOut
{
    /// <summary>It sends her to the provider, where she stays.</summary>
    Provider,

    /// <summary>The provider then sends her back, to an address that must be registered there.</summary>
    ProviderAndBack,

    /// <summary>It leaves her session at the provider alone.</summary>
    Portal,
}
