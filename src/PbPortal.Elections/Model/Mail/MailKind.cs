namespace PbPortal.Elections.Model;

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
