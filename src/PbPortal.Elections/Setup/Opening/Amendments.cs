using PbPortal.Elections.Editing;
using PbPortal.Elections.Model;

namespace PbPortal.Elections.Setup;

/// <summary>What an organiser may do to an election between its opening and its count.</summary>
internal sealed class Amendments(ElectionEditor editor)
{
    public Task<Outcome> MoveDeadlineAsync(Actor actor, int electionId, ZonedTime deadline, string? reason) =>
        editor.ApplyAsync(actor, electionId, "Moved the deadline", change => MoveDeadline(change, deadline, reason));

    /// <summary>Strikes a project from the ballots, those already cast too. It cannot be undone.</summary>
    public Task<Outcome> WithdrawAsync(Actor actor, int electionId, ProjectId projectId, string? reason) =>
        editor.ApplyAsync(actor, electionId, "Withdrew a project", change => Withdraw(change, projectId, reason));

    /// <summary>Says whether the portal waits for an organiser after the deadline.</summary>
    public Task<Outcome> SetHoldAsync(Actor actor, int electionId, bool hold)
    {
        var action = hold ? "Held publication" : "Lifted the hold on publication";
        return editor.ApplyAsync(actor, electionId, action, change => SetHold(change.Election, hold));
    }

    private static Outcome MoveDeadline(ElectionChange change, ZonedTime deadline, string? reason)
    {
        var election = change.Election;
        if (election.PhaseAt(change.Now) is not (Phase.Upcoming or Phase.Voting))
        {
            return Outcome.Refused("The deadline can be moved only while the election is open.");
        }

        var reader = new FieldReader();
        var closesAt = deadline.ReadDeadline(reader, election.Zone);
        if (!reader.IsClean)
        {
            return reader.Outcome;
        }

        reader.Require(closesAt != election.ClosesAt, "That is the deadline already.");
        reader.Require(
            closesAt > change.Now && closesAt > election.OpensAt,
            "The new deadline must be in the future, and after the opening."
        );
        if (!reader.IsClean)
        {
            return reader.Outcome;
        }

        election.ClosesAt = closesAt;
        return change.Announce(PublicChangeKind.DeadlineMoved, reason, deadline: closesAt);
    }

    private static Outcome Withdraw(ElectionChange change, ProjectId projectId, string? reason)
    {
        var election = change.Election;
        if (!election.IsOpenOrHeld)
        {
            return Outcome.Refused("A project can be withdrawn only between the opening and the count.");
        }

        var project = election.FindProject(projectId);
        if (project is null || project.IsWithdrawn)
        {
            return Outcome.Refused("This project is not on the ballot.");
        }

        project.IsWithdrawn = true;
        return change.Announce(PublicChangeKind.ProjectWithdrawn, reason, projectId);
    }

    private static Outcome SetHold(Election election, bool hold)
    {
        if (election.State != ElectionState.Open)
        {
            return Outcome.Refused("This election is not open.");
        }

        if (!hold && election.Admits(Channels.Paper))
        {
            return Outcome.Refused("An election with paper ballots always waits until they are entered.");
        }

        election.HoldPublication = hold;
        return Outcome.Done;
    }
}
