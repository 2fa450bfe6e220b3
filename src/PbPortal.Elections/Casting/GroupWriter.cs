using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Casting;

/// <summary>
/// Decides and stores a group of ballots in one transaction. Everything is judged against what that transaction reads,
/// under a lock that closing must wait for, so a ballot is either refused or there when the count begins.
/// </summary>
internal sealed class GroupWriter(bool sendsMail)
{
    private readonly Dictionary<int, Election> _elections = [];

    public CastStatus[] Commit(PortalDb db, IReadOnlyList<ArrivedBallot> group)
    {
        using var transaction = db.Database.BeginTransaction();
        using var tables = new CastingTables(db);
        var elections = group
            .Select(ballot => ballot.Request.ElectionId)
            .Distinct()
            .Order()
            .ToDictionary(id => id, id => Hold(db, id));
        var statuses = group
            .Select(ballot =>
                elections[ballot.Request.ElectionId] is { } election
                    ? Cast(db, tables, election, ballot)
                    : CastStatus.Closed
            )
            .ToArray();
        db.SaveChanges();
        transaction.Commit();
        return statuses;
    }

    private static CastStatus? FaultNow(Election election, Budget budget, ArrivedBallot ballot) =>
        election.PhaseAt(ballot.At) switch
        {
            Phase.Draft or Phase.Upcoming => CastStatus.NotOpenYet,
            Phase.Voting => BallotRules.FaultAgainstBudget(election, budget, ballot.Request.Shares),
            _ => CastStatus.Closed,
        };

    private Election? Hold(PortalDb db, int id)
    {
        if (db.HoldElection(id) is not { } version)
        {
            return null;
        }

        return _elections.TryGetValue(id, out var known) && known.Version == version
            ? known
            : _elections[id] = db.WholeElections().AsNoTracking().Single(election => election.Id == id);
    }

    private CastStatus Cast(PortalDb db, CastingTables tables, Election election, ArrivedBallot ballot)
    {
        var request = ballot.Request;
        if (tables.HoldVoter(election.Id, request.Pass) is not { } voter)
        {
            return CastStatus.SignedOut;
        }

        var budget = election.Budgets.Find(budget => budget.Id == request.BudgetId);
        if (budget is null || !Districts.Admit(budget, voter.District, voter.AllDistricts))
        {
            return CastStatus.NotHerBudget;
        }

        var key = request.Code.BallotKey(request.Pass.VoterId, budget.Id);
        var choices = Shares.Pack(request.Shares);
        var fault = FaultNow(election, budget, ballot);
        if (fault is null && tables.TryAddFirstBallot(request, election.DayOf(ballot.At), key, choices))
        {
            return Confirm();
        }

        if (tables.EarlierVote(request, key) is not { } earlier)
        {
            return fault ?? CastStatus.StaleForm;
        }

        if (fault is null && earlier.Choices is not null && earlier.Revision == request.Revision)
        {
            tables.ReplaceBallot(request, key, choices);
            return Confirm();
        }

        // The same form sent again gets its receipt even after the deadline, since that ballot counts.
        return earlier switch
        {
            { Choices: { } stored } when stored.AsSpan().SequenceEqual(choices) => CastStatus.Cast,
            { Channel: Channels.Paper } => CastStatus.VotedOnPaper,
            _ when fault is { } refusal => refusal,
            { Choices: null } => CastStatus.EarlierBallotStands,
            _ => CastStatus.StaleForm,
        };

        CastStatus Confirm()
        {
            if (sendsMail && voter.HasEmail)
            {
                db.Add(
                    new OutboxMail
                    {
                        Kind = MailKind.Confirmation,
                        ElectionId = election.Id,
                        VoterId = request.Pass.VoterId,
                        DueAt = ballot.At,
                    }
                );
            }

            return CastStatus.Cast;
        }
    }
}
