namespace PbPortal.Web.Tests.Staff.Permissions;

/// <summary>Everyone who is tried. The roles are held in the election under test.</summary>
[Flags]
internal enum Who
{
    Nobody = 1,
    Voter = 2,
    SignedOutAdministrator = 4,
    StaffWithNoRole = 8,
    OtherOrganiser = 16,
    Auditor = 32,
    Clerk = 64,
    Organiser = 128,
    Administrator = 256,
}
