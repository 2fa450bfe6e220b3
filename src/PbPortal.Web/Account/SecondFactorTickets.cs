using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace PbPortal.Web.Account;

/// <summary>
/// A ticket is proof that a staff member gave her password a moment ago. The form for her second factor carries it, so
/// that she has no session until she has given both.
/// </summary>
internal sealed class SecondFactorTickets(IDataProtectionProvider protection)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private readonly ITimeLimitedDataProtector _protector = protection
        .CreateProtector("Staff password given")
        .ToTimeLimitedDataProtector();

    public string Issue(StaffUser user) => _protector.Protect($"{user.Id} {user.SecurityStamp}", Lifetime);

    /// <summary>Null if the ticket is made up or too old.</summary>
    public Holder? Read(string ticket)
    {
        try
        {
            var parts = _protector.Unprotect(ticket).Split(' ');
            return parts is [var staffId, var securityStamp] ? new Holder(staffId, securityStamp) : null;
        }
        catch (Exception failure) when (failure is CryptographicException or FormatException)
        {
            return null;
        }
    }

    public sealed record Holder(string StaffId, string SecurityStamp);
}
