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

    public async Task<MailContent?> ComposeAsync(OutboxMail mail)
    {
        await using var db = await databases.CreateDbContextAsync();
        var user = await db.Users.SingleOrDefaultAsync(u => u.Id == mail.StaffId && !u.IsRemoved);
        if (user is null)
        {
            return null;
        }

        var town = (await catalog.TownAsync()).Name;
        var letter =
            mail.Kind == MailKind.PasswordReset
                ? ResetLetter(db, user, town)
                : await InvitationLetterAsync(db, user, town, mail.ElectionId);
        await db.SaveChangesAsync();
        return letter;
    }

    /// <summary>Her role in words, or null if it has been taken away since she was invited.</summary>
    private static async Task<string?> DescribeRoleAsync(PortalDb db, StaffUser user, int? electionId)
    {
        var roles =
            from role in db.Set<StaffRole>()
            join election in db.Elections on role.ElectionId equals election.Id
            where role.StaffId == user.Id && role.ElectionId == electionId
            select new { role.Role, election.Title };
        if (await roles.SingleOrDefaultAsync() is { } found)
        {
            return $"{found.Role} of \"{found.Title.Main}\"";
        }

        return user.IsAdministrator ? "Administrator" : null;
    }

    private MailContent ResetLetter(PortalDb db, StaffUser user, string town)
    {
        var link = links.Issue(db, user.Id, PasswordLinks.ForReset);
        var body = $"""
            Someone asked for a new password for your staff account. Open this link to set one:

            {link}

            It works once, for two hours. If you did not ask, do nothing: your password stays as it is.
            """;
        return new MailContent(user.Email!, $"{town}: set a new password", body);
    }

    private async Task<MailContent?> InvitationLetterAsync(PortalDb db, StaffUser user, string town, int? electionId)
    {
        var role = await DescribeRoleAsync(db, user, electionId);
        var hasAccepted = user.PasswordHash is not null;
        if (role is null || hasAccepted)
        {
            return null;
        }

        var link = links.Issue(db, user.Id, PasswordLinks.ForInvitation);
        var body = $"""
            You are invited to help run participatory budgeting.

            Your role: {role}

            Open this link to choose a password:

            {link}

            It works once, for 7 days.
            """;
        return new MailContent(user.Email!, $"{town}: you are invited to the staff", body);
    }
}
