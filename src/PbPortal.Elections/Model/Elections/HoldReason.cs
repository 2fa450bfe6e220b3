namespace PbPortal.Elections.Model;

public enum HoldReason
{
    None,

    /// <summary>The portal was down for over an hour, across the deadline.</summary>
    Outage,

    /// <summary>The database came from a backup, so ballots cast after the backup are missing.</summary>
    Restore,
}
