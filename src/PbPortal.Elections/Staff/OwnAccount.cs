namespace PbPortal.Elections.Staff;

/// <summary>
/// A staff member's own sign-in. <paramref name="PendingKey"/> is the key that she is putting into her authenticator
/// app.
/// </summary>
public sealed record OwnAccount(string Email, bool HasSecondFactor, int RecoveryCodesLeft, string? PendingKey);
