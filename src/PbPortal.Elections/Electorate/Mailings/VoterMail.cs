using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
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
    Unsubscriptions unsubscriptions,
    TimeProvider clock
) : IMailComposer
{
    /// <summary>A voter who replaces her ballot again and again must not make the city a sender of spam.</summary>
    public static readonly AttemptLimit Confirmations = new("confirmations", Most: 10, TimeSpan.FromHours(1));

    public IReadOnlyList<MailKind> Kinds { get; } =
    [MailKind.Confirmation, MailKind.Invitation, MailKind.Reminder, MailKind.Result];

    public static bool IsTimely(MailKind kind, Phase phase) =>
        kind switch
        {
            MailKind.Invitation => phase is Phase.Upcoming or Phase.Voting,
            MailKind.Reminder => phase is Phase.Voting,
            _ => true,
        };

    public async Task<MailContent?> ComposeAsync(OutboxMail mail)
    {
        var election = await catalog.GetAsync(mail.ElectionId ?? 0);
        if (election is null || !IsTimely(mail.Kind, election.PhaseAt(clock.GetUtcNow())))
        {
            return null;
        }

        // Asked again now, because she may have voted or been struck off since it was queued.
        await using var db = await databases.CreateDbContextAsync();
        var recipients = MailRecipients.Of(db, election, mail.Kind);
        var voter = await recipients.AsNoTracking().SingleOrDefaultAsync(row => row.Id == mail.VoterId);
        if (voter is null)
        {
            return null;
        }

        var isNewConfirmation = mail.Kind == MailKind.Confirmation && mail.Attempts == 1;
        if (isNewConfirmation && !await TryCountConfirmationAsync(db, voter))
        {
            return null;
        }

        VoterMailLayout.UseLanguageOf(election, voter.Language);
        var town = await catalog.TownAsync();
        string[] paragraphs = [VoterMailLayout.Greeting(voter), .. Paragraphs(mail.Kind, election)];
        var unsubscribeUrl = MailKinds.IsMailing(mail.Kind) ? unsubscriptions.LinkFor(voter) : null;
        return VoterMailLayout.Write(election, town, voter.Email!, Subject(mail.Kind), paragraphs, unsubscribeUrl);
    }

    /// <summary>The mail as a voter with no name and no language of her own would get it now.</summary>
    public async Task<MailContent> SampleAsync(Election election, MailKind kind)
    {
        var town = await catalog.TownAsync();
        VoterMailLayout.UseLanguageOf(election, language: null);
        return VoterMailLayout.Write(
            election,
            town,
            to: "",
            Subject(kind),
            [MailText.Greeting, .. Paragraphs(kind, election)],
            address.To(ElectionPaths.Unsubscribe("…"))
        );
    }

    /// <summary>
    /// False if she has had too many. She is counted from her third ballot on a budget, so that the confirmation of a
    /// first ballot or of one change of mind writes nothing and leaves no time behind.
    /// </summary>
    private async Task<bool> TryCountConfirmationAsync(PortalDb db, Voter voter)
    {
        var isCounted = await db.Participations.AnyAsync(vote => vote.VoterId == voter.Id && vote.Revision > 2);
        if (!isCounted)
        {
            return true;
        }

        return await limits.TryAsync(Confirmations, voter.Id.ToString());
    }

    private static string Subject(MailKind kind) =>
        kind switch
        {
            MailKind.Invitation => MailText.InvitationSubject,
            MailKind.Reminder => MailText.ReminderSubject,
            MailKind.Confirmation => MailText.ConfirmationSubject,
            _ => MailText.ResultSubject,
        };

    private string[] Paragraphs(MailKind kind, Election election)
    {
        var title = VoterMailLayout.Title(election);
        var deadline = election.Deadline(election.ClosesAt);
        return kind switch
        {
            MailKind.Invitation =>
            [
                MailText.Invitation.With(title),
                MailText.Dates.With(election.Moment(election.OpensAt), deadline),
                Link(MailText.SeeProjects, ElectionPaths.Home(election.Slug)),
                WaysToVote(election),
            ],
            MailKind.Reminder =>
            [
                MailText.Reminder.With(title, deadline),
                Link(MailText.SeeProjects, ElectionPaths.Home(election.Slug)),
                WaysToVote(election),
            ],
            MailKind.Confirmation =>
            [
                MailText.Confirmation.With(title),
                Link(MailText.ConfirmationChange.With(deadline), ElectionPaths.Vote(election.Slug)),
                MailText.ConfirmationNotYou,
            ],
            _ => [MailText.Result.With(title), Link(MailText.SeeResult, ElectionPaths.Results(election.Slug))],
        };
    }

    private string Link(string introduction, string path) => $"{introduction}\n{address.To(path)}";

    private static string WaysToVote(Election election)
    {
        string?[] ways =
        [
            election.SignsInByEmail() ? MailText.ByEmail : null,
            election.Admits(Channels.AccessCode) ? MailText.ByCode : null,
            election.Admits(Channels.CitySignIn) ? MailText.ByAccount : null,
            election.Admits(Channels.Paper) ? MailText.ByPaper : null,
        ];
        return string.Join('\n', ways.OfType<string>());
    }
}
