namespace PbPortal.Elections.Staff;

/// <summary>A staff member as a list shows her. <paramref name="Roles"/> are in words, such as "Clerk".</summary>
public sealed record StaffMember(
    string Id,
    string Email,
    bool IsAdministrator,
    IReadOnlyList<string> Roles,
    AccountState State,
    bool HasSecondFactor
);
