using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>Which voters get each kind of mail.</summary>
internal static class MailRecipients
{
    /// <summary>Those of these voters who can get mail. In a rehearsal, only members of staff get any.</summary>
    public static IQueryable<Voter> Among(IQueryable<Voter> voters, PortalDb db, Election election)
    {
        voters = voters.Where(voter => voter.ElectionId == election.Id && voter.Email != null && !voter.IsRemoved);
        if (election.RehearsalOfId is null)
        {
            return voters;
        }

        var asTyped = db.Users.Select(user => user.Email).ToList();
        var staffAddresses = asTyped.ConvertAll(email => email?.ToLowerInvariant());
        return voters.Where(voter => staffAddresses.Contains(voter.Email));
    }

    public static IQueryable<Voter> Of(PortalDb db, Election election, MailKind kind)
    {
        var voters = Among(db.Voters, db, election);
        if (MailKinds.IsMailing(kind))
        {
            var unsubscribed = db.Set<Unsubscription>().Where(row => row.ElectionId == election.Id);
            voters = voters.Where(voter => !unsubscribed.Any(row => row.EmailKey == voter.EmailKey));
        }

        var isForThoseWhoVoted = kind is MailKind.Result or MailKind.Confirmation;
        return isForThoseWhoVoted
            ? voters.Where(voter => db.Participations.Any(vote => vote.VoterId == voter.Id))
            : voters.Where(voter => !db.Participations.Any(vote => vote.VoterId == voter.Id));
    }

    /// <summary>Those whom a mailing of this kind would reach if it started now.</summary>
    public static IQueryable<Voter> Unreached(PortalDb db, Election election, MailKind kind)
    {
        var recipients = Of(db, election, kind);
        return kind == MailKind.Invitation ? recipients.Where(voter => !voter.IsInvited) : recipients;
    }
}
