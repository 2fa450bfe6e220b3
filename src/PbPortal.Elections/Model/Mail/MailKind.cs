using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Staff;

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
