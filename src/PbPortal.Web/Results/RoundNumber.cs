namespace PbPortal.Web.Results;

/// <summary>
/// A round's index is its position in the transcript, from 0. Readers and addresses get its number, from 1.
/// </summary>
internal static class RoundNumber
{
    public static int FromIndex(int roundIndex) => roundIndex + 1;

    public static int ToIndex(int roundNumber) => roundNumber - 1;
}
