namespace PbPortal.Tests;

internal static class Prerequisite
{
    /// <summary>
    /// Skips the test, with the reason, when the machine lacks something. Under CI that is a failure.
    /// </summary>
    public static void Need(bool present, string reason)
    {
        if (present)
        {
            return;
        }

        Assert.False(Environment.GetEnvironmentVariable("CI") is "true" or "1", reason);
        Assert.Skip(reason);
    }
}
