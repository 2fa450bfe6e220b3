using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Makes a request's code and link, and mails them if the address may vote. Only their hashes are stored.
/// </summary>
internal sealed class SignInMail(
    IDbContextFactory<PortalDb> databases,
    ElectionCatalog catalog,
    PublicAddress address,
    TimeProvider clock
) : IMailComposer
{
    public IReadOnlyList<MailKind> Kinds => [MailKind.SignIn];

    public async Task<Letter?> ComposeAsync(OutboxMail mail)
    {
        var now = clock.GetUtcNow();
        await using var db = await databases.CreateDbContextAsync();
        var live = db.Set<EmailRequest>().Where(row => row.Id == mail.Id && row.ExpiresAt > now);
        if (
            await live.AsNoTracking().SingleOrDefaultAsync() is not { } request
            || await catalog.GetAsync(request.ElectionId) is not { } election
        )
        {
            return null;
        }

        var voter = await db
            .Voters.AsNoTracking()
            .SingleOrDefaultAsync(row => row.ElectionId == election.Id && row.Email == request.Email);
        if (voter is null ? !election.Admits(Channels.AnyEmail) : voter.IsRemoved)
        {
            return null;
        }

        var (code, link) = (Crockford.Random(EmailSignIn.CodeLength), Crockford.Random(EmailSignIn.LinkLength));
        var (codeHash, linkHash) = (EmailSignIn.Hash(request.Id, code), EmailSignIn.Hash(Guid.Empty, link));
        await live.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.CodeHash, codeHash).SetProperty(row => row.LinkHash, linkHash)
        );

        VoterLetters.WriteFor(election, request.Language);
        return VoterLetters.Letter(
            election,
            await catalog.TownAsync(),
            request.Email,
            MailText.SignInSubject,
            MailText.SignInCode,
            Crockford.Grouped(code),
            $"{MailText.SignInLink}\n{address.To($"/e/{election.Slug}/sign-in/link#{link}")}",
            MailText.SignInCaution
        );
    }
}
