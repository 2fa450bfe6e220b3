namespace PbPortal.Elections.Staff;

/// <summary>
/// A staff member's own sign-in. <paramref name="PendingKey"/> is the key that she is putting into her authenticator
/// app.
/// </summary>
public sealed record OwnAccount(string Email, bool HasSecondFactor, int RecoveryCodesLeft, string? PendingKey)
{
    /// <summary>She signs in only by the provider.</summary>
    internal bool LacksPassword { get; init; }

    /// <summary>She can do nothing else until she has set up an authenticator.</summary>
    internal bool OwesSecondFactor { get; init; }
}
