namespace PbPortal.Elections;

/// <summary>The settings under <c>Portal</c>.</summary>
internal sealed class PortalOptions
{
    public const string Section = "Portal";
    public const int ShortestKeySecret = 32;

    /// <summary>The folder with the SQLite database, its automatic backups and the operator's own settings.</summary>
    public string DataDirectory { get; set; } = "";

    /// <summary>
    /// The address that voters see. Links in mail and letters are built from it, never from a request.
    /// </summary>
    public Uri? PublicUrl { get; set; }

    /// <summary>A PostgreSQL connection string. Without one the portal uses SQLite.</summary>
    public string? Postgres { get; set; }

    /// <summary>Addresses or networks of the proxies whose forwarded headers are believed.</summary>
    public string[] TrustedProxies { get; set; } = [];

    /// <summary>Encrypts the keys in the database, so that a copy of that is not enough to forge a sign-in.</summary>
    public string? KeySecret { get; set; }

    /// <summary>The secret before this one, for the start at which it is changed or given up.</summary>
    public string? FormerKeySecret { get; set; }

    /// <summary>The most ballots that share one commit.</summary>
    public int BallotsPerCommit { get; set; } = 256;

    /// <summary>
    /// Requests a minute from one address, or 0 for no limit. High, because a whole school may share an address.
    /// </summary>
    public int RequestsPerMinute { get; set; } = 6000;

    public bool Demo { get; set; }

    public bool UsesPostgres => !string.IsNullOrWhiteSpace(Postgres);

    public string DatabaseFile => Path.Combine(DataDirectory, "pbportal.db");
}
