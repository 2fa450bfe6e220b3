namespace PbPortal.Web.Commands;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Bad input, or a check that failed.</summary>
    public const int Failure = 1;

    public const int BadUsage = 2;
}
