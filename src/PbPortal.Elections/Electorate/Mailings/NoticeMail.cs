using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Writes the mail that <see cref="VoterNotices"/> queued. Everyone gets the same words, whatever she chose.
/// </summary>
internal sealed class NoticeMail(
    IDbContextFactory<PortalDb> databases,
    ElectionCatalog catalog,
    PublicAddress address,
    TimeProvider clock
) : IMailComposer
{
    public IReadOnlyList<MailKind> Kinds { get; } = [MailKind.Notice];

    public async Task<MailContent?> ComposeAsync(OutboxMail mail)
    {
        var number = mail.ChangeNumber!.Value;
        var election = await ElectionWithChangeAsync(mail.ElectionId!.Value, number);
        if (election is null || IsOvertaken(election, number))
        {
            return null;
        }

        await using var db = await databases.CreateDbContextAsync();
        var recipients = MailRecipients.Among(db.Voters.AsNoTracking(), db, election);
        if (await recipients.SingleOrDefaultAsync(row => row.Id == mail.VoterId) is not { } voter)
        {
            return null;
        }

        VoterMailLayout.UseLanguageOf(election, voter.Language);
        var change = election.Changes[number - 1];
        var (subject, news, advice) = Wording(election, change);
        string?[] paragraphs =
        [
            VoterMailLayout.Greeting(voter),
            news,
            change.Reason.Length == 0 || change.IsRestore
                ? null
                : NoticeText.Reason.With(VoterText.Line(change.Reason)),
            advice,
            $"{NoticeText.ReadMore}\n{address.To(ElectionPaths.Home(election.Slug))}",
        ];
        var town = await catalog.TownAsync();
        return VoterMailLayout.Write(election, town, voter.Email!, subject, paragraphs.OfType<string>());
    }

    /// <summary>The ballot that this notice is about has since been destroyed, and another notice says so.</summary>
    private static bool IsOvertaken(Election election, int number) =>
        !DestroysBallots(election.Changes[number - 1]) && election.Changes.Skip(number).Any(DestroysBallots);

    private static bool DestroysBallots(PublicChange change) => change.BallotsDestroyed is not null;

    private static string? ProjectNameIn(Election election, PublicChange change)
    {
        var projects = election.Budgets.SelectMany(budget => budget.Projects);
        return VoterText.Line(projects.FirstOrDefault(project => project.Id == change.ProjectId)?.Name.Current);
    }

    private static string WithdrawalText(Election election, PublicChange withdrawal)
    {
        var budget = election.Budgets.Find(each => each.Projects.Exists(project => project.Id == withdrawal.ProjectId));
        return election.HasTicks(budget) ? NoticeText.WithdrawnTick : NoticeText.Withdrawn;
    }

    private static string WhenLost(Election election, PublicChange restore) =>
        restore.RestoredTo is { } from
            ? NoticeText.LostBetween.With(election.Moment(from), election.Moment(restore.At))
            : NoticeText.LostBefore.With(election.Moment(restore.At));

    private static string? AdviceAfterRestore(Election election, bool isVoting, string deadline)
    {
        if (!isVoting)
        {
            return election.IsOver ? null : NoticeText.RestoredWhileShut;
        }

        var advice = NoticeText.CheckUntil.With(deadline);
        return election.Admits(Channels.Paper) ? $"{advice} {NoticeText.NotOnPaper}" : advice;
    }

    /// <summary>The subject, with a place for the title; what happened; and what she can do, if anything.</summary>
    private (string Subject, string News, string? Advice) Wording(Election election, PublicChange change)
    {
        var title = VoterMailLayout.Title(election);
        var isVoting = election.PhaseAt(clock.GetUtcNow()) == Phase.Voting;
        var deadline = election.Deadline(election.ClosesAt);

        // Nobody should be asked to vote again in an election that has been cancelled while this mail waited.
        var isCancelled = election.State == ElectionState.Cancelled && !change.IsRestore;
        var kind = isCancelled ? PublicChangeKind.Cancelled : change.Kind;
        return kind switch
        {
            PublicChangeKind.Cancelled => (NoticeText.CancelledSubject, NoticeText.Cancelled.With(title), null),
            PublicChangeKind.StartedAgain => (
                NoticeText.StartedAgainSubject,
                NoticeText.StartedAgain.With(title),
                isVoting ? NoticeText.VoteAgainUntil.With(deadline) : NoticeText.VoteAgainLater
            ),
            PublicChangeKind.ProjectWithdrawn => (
                NoticeText.WithdrawnSubject,
                WithdrawalText(election, change).With(ProjectNameIn(election, change), title),
                isVoting ? NoticeText.ChangeUntil.With(deadline) : null
            ),
            PublicChangeKind.Restored => (
                NoticeText.RestoredSubject,
                NoticeText.Restored.With(title, WhenLost(election, change)),
                AdviceAfterRestore(election, isVoting, deadline)
            ),
            _ => (NoticeText.ChangedSubject, NoticeText.Changed.With(title), null),
        };
    }

    private async Task<Election?> ElectionWithChangeAsync(int electionId, int number)
    {
        var election = await catalog.GetAsync(electionId);
        if (election?.Changes.Count < number)
        {
            // Another instance made the change within the last second.
            catalog.Invalidate();
            election = await catalog.GetAsync(electionId);
        }

        return election;
    }
}
