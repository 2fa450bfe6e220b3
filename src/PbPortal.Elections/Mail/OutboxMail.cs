using Microsoft.EntityFrameworkCore;

namespace PbPortal.Elections.Mail;

/// <summary>A mail that is still to be sent. It holds no text and no secret: both are made when it is sent.</summary>
[Index(nameof(DueAt))]
internal sealed class OutboxMail
{
    public Guid Id { get; set; } = Guid.NewGuid();

    public MailKind Kind { get; set; }

    public int? ElectionId { get; set; }

    public Guid? VoterId { get; set; }

    public string? StaffId { get; set; }

    public DateTimeOffset DueAt { get; set; }

    public int Attempts { get; set; }
}

internal enum MailKind
{
    SignIn,
    Invitation,
    Reminder,
    Confirmation,
    Result,
    StaffInvitation,
    PasswordReset,
}
