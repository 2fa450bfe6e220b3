using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Editing;

/// <summary>
/// A change in progress. Edit <see cref="Election"/> and its lists in place, and leave the saving to the editor.
/// </summary>
internal sealed record ElectionChange(PortalDb Db, Election Election, Actor Actor, DateTimeOffset Now)
{
    private const int LongestReason = 1000;

    /// <summary>Adds to the list of changes that the public sees. Refused without a reason.</summary>
    public Outcome Announce(
        PublicChangeKind kind,
        string? reason,
        int? projectId = null,
        DateTimeOffset? deadline = null
    )
    {
        var text = ((LocalText)reason).Main;
        if (text.Length is 0 or > LongestReason)
        {
            return Outcome.Refused($"Give a reason of at most {LongestReason} characters. The public will see it.");
        }

        Election.Changes.Add(
            new PublicChange
            {
                At = Now,
                Kind = kind,
                Reason = text,
                ProjectId = projectId,
                Deadline = deadline,
            }
        );
        return Outcome.Done;
    }
}
