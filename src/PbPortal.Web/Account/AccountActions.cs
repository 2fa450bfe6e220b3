namespace PbPortal.Web.Account;

/// <summary>What the buttons on a staff member's own account send.</summary>
internal static class AccountActions
{
    /// <summary>The name of the buttons. The other constants are their values.</summary>
    public const string Field = "do";

    public const string ChangePassword = "password";
    public const string SetUpAuthenticator = "begin";
    public const string TurnOnSecondFactor = "on";
    public const string TurnOffSecondFactor = "off";
    public const string NewRecoveryCodes = "codes";
}
