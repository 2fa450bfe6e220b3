namespace PbPortal.Elections.Setup;

/// <summary>The refusals of a form that is older than somebody else's edit.</summary>
internal static class EditConflict
{
    public static Outcome Removed(string what) => Outcome.Refused($"Someone else has removed {what}.");

    public static Outcome Changed(string what) =>
        Outcome.Refused(
            $"Someone else changed {what} while you were editing, so nothing was saved. "
                + "Choose whose version to go on with."
        );
}
