namespace PbPortal.Elections.Model;

/// <summary>
/// Somebody asked to sign in with this address. The row is made whether or not the address is on the roll.
/// </summary>
internal sealed class EmailRequest
{
    /// <summary>Random, and known only to the tab that asked.</summary>
    public Guid Id { get; set; } = Guid.NewGuid();

    public int ElectionId { get; set; }

    public required string Email { get; set; }

    public required string Language { get; set; }

    /// <summary>The local path to which she goes once signed in.</summary>
    public required string Next { get; set; }

    /// <summary>Null until the mail is sent, and again once it is used.</summary>
    public byte[]? CodeHash { get; set; }

    /// <summary>Once the mail is used, the hash by which a repeat of the same form is known.</summary>
    public byte[]? LinkHash { get; set; }

    public int Tries { get; set; }

    public DateTimeOffset ExpiresAt { get; set; }
}
