using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Paper;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Writes invitations, reminders, confirmations and the result. It has no way to read a ballot or a receipt code.
/// </summary>
internal sealed class VoterMail(
    IDbContextFactory<PortalDb> databases,
    ElectionCatalog catalog,
    PublicAddress address,
    AttemptLimits limits,
    TimeProvider clock
) : IMailComposer
{
    /// <summary>A voter who replaces her ballot again and again must not make the city a sender of spam.</summary>
    public static readonly AttemptLimit Confirmations = new("confirmations", 10, TimeSpan.FromHours(1));

    public IReadOnlyList<MailKind> Kinds => MailKinds.Bulk;

    public static bool IsTimely(MailKind kind, Phase phase) =>
        kind switch
        {
            MailKind.Invitation => phase is Phase.Upcoming or Phase.Voting,
            MailKind.Reminder => phase is Phase.Voting,
            _ => true,
        };

    public async Task<Letter?> ComposeAsync(OutboxMail mail)
    {
        if (
            await catalog.GetAsync(mail.ElectionId ?? 0) is not { } election
            || !IsTimely(mail.Kind, election.PhaseAt(clock.GetUtcNow()))
        )
        {
            return null;
        }

        // Asked again now, because she may have voted or been struck off since it was queued.
        await using var db = await databases.CreateDbContextAsync();
        if (
            await MailingFeed
                .Recipients(db, election, mail.Kind)
                .AsNoTracking()
                .SingleOrDefaultAsync(row => row.Id == mail.VoterId)
                is not { } voter
            || (mail is { Kind: MailKind.Confirmation, Attempts: 1 } && await IsConfirmedEnoughAsync(db, voter))
        )
        {
            return null;
        }

        VoterLetters.WriteFor(election, voter.Language);
        var (subject, paragraphs) = Text(mail.Kind, election);
        var greeting = VoterText.Line(voter.Name) is { } name ? MailText.GreetingByName.With(name) : MailText.Greeting;
        return VoterLetters.Letter(
            election,
            await catalog.TownAsync(),
            voter.Email!,
            subject,
            [greeting, .. paragraphs]
        );
    }

    private static string Ways(Election election) =>
        string.Join(
            '\n',
            new[]
            {
                election.SignsInByEmail() ? MailText.ByEmail : null,
                election.Admits(Channels.AccessCode) ? MailText.ByCode : null,
                election.Admits(Channels.CitySignIn) ? MailText.ByAccount : null,
                election.Admits(Channels.Paper) ? MailText.ByPaper : null,
            }.OfType<string>()
        );

    /// <summary>
    /// Only those who have replaced a ballot are counted, so an ordinary confirmation writes nothing and leaves no time
    /// behind.
    /// </summary>
    private async Task<bool> IsConfirmedEnoughAsync(PortalDb db, Voter voter) =>
        await db.Participations.AnyAsync(vote => vote.VoterId == voter.Id && vote.Revision > 2)
        && !await limits.TryAsync(Confirmations, voter.Id.ToString());

    private (string Subject, string[] Paragraphs) Text(MailKind kind, Election election)
    {
        var (title, deadline) = (VoterLetters.Title(election), election.Deadline(election.ClosesAt));
        string Link(string lead, string path = "") => $"{lead}\n{address.To($"/e/{election.Slug}{path}")}";
        return kind switch
        {
            MailKind.Invitation => (
                MailText.InvitationSubject,
                [
                    MailText.Invitation.With(title),
                    MailText.Dates.With(election.Moment(election.OpensAt), deadline),
                    Link(MailText.SeeProjects),
                    Ways(election),
                ]
            ),
            MailKind.Reminder => (
                MailText.ReminderSubject,
                [MailText.Reminder.With(title, deadline), Link(MailText.SeeProjects), Ways(election)]
            ),
            MailKind.Confirmation => (
                MailText.ConfirmationSubject,
                [
                    MailText.Confirmation.With(title),
                    Link(MailText.ConfirmationChange.With(deadline), "/vote"),
                    MailText.ConfirmationNotYou,
                ]
            ),
            _ => (MailText.ResultSubject, [MailText.Result.With(title), Link(MailText.SeeResult, "/results")]),
        };
    }
}
