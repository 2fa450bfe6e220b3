namespace PbPortal.Elections.Staff;

public enum AccountState
{
    Invited,
    Active,
    Locked,
}
