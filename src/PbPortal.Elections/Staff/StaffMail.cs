using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Messages;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Staff;

/// <summary>Writes invitations and password resets. The link is made only now, so the outbox never holds one.</summary>
internal sealed class StaffMail(IDbContextFactory<PortalDb> databases, PasswordLinks links, ElectionCatalog catalog)
    : IMailComposer
{
    public IReadOnlyList<MailKind> Kinds { get; } = [MailKind.StaffInvitation, MailKind.PasswordReset];

    public async Task<Letter?> ComposeAsync(OutboxMail mail)
    {
        await using var db = await databases.CreateDbContextAsync();
        if (await db.Users.SingleOrDefaultAsync(u => u.Id == mail.StaffId && !u.IsRemoved) is not { } user)
        {
            return null;
        }

        var town = (await catalog.TownAsync()).Name;
        var letter =
            mail.Kind == MailKind.PasswordReset
                ? Reset(db, user, town)
                : await InvitationAsync(db, user, town, mail.ElectionId);
        await db.SaveChangesAsync();
        return letter;
    }

    private Letter Reset(PortalDb db, StaffUser user, string town) =>
        new(
            user.Email!,
            $"{town}: set a new password",
            $"""
            Someone asked for a new password for your staff account. Open this link to set one:

            {links.Issue(db, user.Id, PasswordLinks.ForReset)}

            It works once, for two hours. If you did not ask, do nothing: your password stays as it is.
            """
        );

    private async Task<Letter?> InvitationAsync(PortalDb db, StaffUser user, string town, int? electionId)
    {
        var held = await (
            from role in db.Set<StaffRole>()
            join election in db.Elections on role.ElectionId equals election.Id
            where role.StaffId == user.Id && role.ElectionId == electionId
            select new { role.Role, election.Title }
        ).SingleOrDefaultAsync();
        var post =
            held is not null ? $"{held.Role} of \"{held.Title.Main}\""
            : user.IsAdministrator ? "Administrator"
            : null;
        return post is null || user.PasswordHash is not null
            ? null
            : new Letter(
                user.Email!,
                $"{town}: you are invited to the staff",
                $"""
                You are invited to help run participatory budgeting.

                Your role: {post}

                Open this link to choose a password:

                {links.Issue(db, user.Id, PasswordLinks.ForInvitation)}

                It works once, for 7 days.
                """
            );
    }
}
