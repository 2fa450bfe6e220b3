using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>What an organiser may do to an election between its opening and its count.</summary>
internal sealed class Amendments(ElectionEditor editor)
{
    public Task<Outcome> MoveDeadlineAsync(Actor actor, int electionId, ZonedTime deadline, string? reason) =>
        editor.ApplyAsync(actor, electionId, "Moved the deadline", change =>
        {
            var (election, reader) = (change.Election, new FormReader());
            if (election.PhaseAt(change.Now) is not (Phase.Upcoming or Phase.Voting))
            {
                return Outcome.Refused("The deadline can be moved only while the election is open.");
            }

            var closesAt = deadline.ReadDeadline(reader, election.Zone);
            if (reader.IsClean)
            {
                reader.Require(closesAt != election.ClosesAt, "That is the deadline already.");
                reader.Require(
                    closesAt > change.Now && closesAt > election.OpensAt,
                    "The new deadline must be in the future, and after the opening."
                );
            }

            election.ClosesAt = closesAt;
            return reader.IsClean
                ? change.Announce(PublicChangeKind.DeadlineMoved, reason, deadline: closesAt)
                : reader.Outcome;
        });

    /// <summary>Strikes a project from the ballots, those already cast too. It cannot be undone.</summary>
    public Task<Outcome> WithdrawAsync(Actor actor, int electionId, int projectId, string? reason) =>
        editor.ApplyAsync(actor, electionId, "Withdrew a project", change =>
        {
            if (change.Election is not ({ State: ElectionState.Open } or { State: ElectionState.Closed, IsHeld: true }))
            {
                return Outcome.Refused("A project can be withdrawn only between the opening and the count.");
            }

            if (change.Election.FindProject(projectId) is not { IsWithdrawn: false } project)
            {
                return Outcome.Refused("This project is not on the ballot.");
            }

            project.IsWithdrawn = true;
            return change.Announce(PublicChangeKind.ProjectWithdrawn, reason, projectId);
        });

    /// <summary>Says whether the portal waits for an organiser after the deadline.</summary>
    public Task<Outcome> SetHoldAsync(Actor actor, int electionId, bool hold) =>
        editor.ApplyAsync(actor, electionId, hold ? "Held publication" : "Lifted the hold on publication", change =>
        {
            if (change.Election.State != ElectionState.Open)
            {
                return Outcome.Refused("This election is not open.");
            }

            change.Election.HoldPublication = hold;
            return !hold && change.Election.Admits(Channels.Paper)
                ? Outcome.Refused("An election with paper ballots always waits until they are entered.")
                : Outcome.Done;
        });
}
