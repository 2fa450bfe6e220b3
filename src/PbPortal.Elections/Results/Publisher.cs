using PbPortal.Elections.Setup;
using PbPortal.Elections.Staff;

namespace PbPortal.Elections.Results;

internal sealed class Publisher(ElectionEditor editor)
{
    /// <summary>Publishes a closed election that is not held, once. Any other call changes nothing.</summary>
    public Task PublishAsync(int electionId) => editor.ApplyAsync(Actor.System, electionId, "Published", change =>
    {
        if (change.Election is not { State: ElectionState.Closed, IsHeld: false })
        {
            return Outcome.Refused("It is not ready to be published.");
        }

        (change.Election.State, change.Election.PublishedAt) = (ElectionState.Published, change.Now);
        return Outcome.Done;
    });
}
