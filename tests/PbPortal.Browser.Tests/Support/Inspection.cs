namespace PbPortal.Tests;

/// <summary>How much <see cref="PageChecks.InspectAsync"/> checks, beyond the page as it stands.</summary>
internal enum Inspection
{
    AsItStands,

    /// <summary>In the dark theme too.</summary>
    AlsoDark,

    /// <summary>In the dark theme at 320 px too, where every control must be a target of 44 px.</summary>
    AlsoDarkAndNarrow,
}
