namespace PbPortal.Elections.Model;

/// <summary>How the outbox treats each kind of mail. It knows nothing else about them.</summary>
internal static class MailKinds
{
    /// <summary>
    /// Somebody is waiting for these. They have a sender of their own, so that no mailing can delay them.
    /// </summary>
    public static readonly IReadOnlyList<MailKind> Urgent =
    [
        MailKind.SignIn,
        MailKind.PasswordReset,
        MailKind.StaffInvitation,
    ];

    /// <summary>The rest, in the order in which they go.</summary>
    public static readonly IReadOnlyList<MailKind> Bulk =
    [
        MailKind.Confirmation,
        MailKind.Notice,
        MailKind.Invitation,
        MailKind.Reminder,
        MailKind.Result,
    ];

    /// <summary>These go to many at once, and offer to unsubscribe.</summary>
    public static bool IsMailing(MailKind kind) => kind is MailKind.Invitation or MailKind.Reminder or MailKind.Result;

    /// <summary>
    /// Several that wait together for one voter go as one: ballots on several budgets need one confirmation.
    /// </summary>
    public static bool MergesRepeats(MailKind kind) => kind == MailKind.Confirmation;
}
