using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Signs voters in by a mailed code or link. Asking never reads the roll, so neither the answer nor the time that it
/// takes can show who is on it: that is looked up when the mail is due.
/// </summary>
internal sealed class EmailSignIn(IDbContextFactory<PortalDb> databases, AttemptLimits limits, TimeProvider clock)
{
    public const int CodeLength = 8;
    public const int LinkLength = 32;
    public const int MostTries = 5;

    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    /// <summary>
    /// Its window is a link's lifetime, so whoever uses up a voter's mails leaves her a link that works.
    /// </summary>
    public static readonly AttemptLimit PerAddress = new("mail to an address", 5, Lifetime);

    public static readonly AttemptLimit PerNetwork = new(
        "mail for a network",
        3000,
        TimeSpan.FromMinutes(15),
        Counters: 1 << 20
    );

    /// <summary>It bounds the requests, the outbox and the counters of addresses.</summary>
    private static readonly AttemptLimit InAll = new("sign-in mail", 200_000, Lifetime);

    /// <summary>
    /// For this long a used mail still answers the very form that used it, so that a double tap or a lost answer does
    /// no harm.
    /// </summary>
    private static readonly TimeSpan RepeatWindow = TimeSpan.FromMinutes(2);

    public static byte[] Hash(Guid request, string secret) =>
        SHA256.HashData(Encoding.ASCII.GetBytes($"{request:N}{secret}"));

    /// <summary>Queues a mail, and gives the id by which the asking browser must send its code.</summary>
    public async Task<(Guid? Request, SignInFault Fault)> RequestAsync(
        Election election,
        string? typed,
        string language,
        string next,
        string network
    )
    {
        if (!election.SignsInByEmail() || election.PersonalDataErasedAt is not null)
        {
            return (null, SignInFault.Closed);
        }

        if (VoterText.Email(typed) is not { } email)
        {
            return (null, SignInFault.NotAnAddress);
        }

        if (election.Admits(Channels.AnyEmail))
        {
            // Some servers pass an address with one of these signs on to another domain.
            if (email.AsSpan().ContainsAny('%', '!'))
            {
                return (null, SignInFault.NotAnAddress);
            }

            if (!IsInDomains(election, email))
            {
                return (null, SignInFault.WrongDomain);
            }

            email = VoterText.Mailbox(email);
        }

        (AttemptLimit Limit, string Key, SignInFault Fault)[] guards =
        [
            (PerAddress, $"{election.Id} {email}", SignInFault.TooManyMails),
            (PerNetwork, network, SignInFault.Busy),
            (InAll, "", SignInFault.Busy),
        ];
        await using var db = await databases.CreateDbContextAsync();
        foreach (var (limit, key, fault) in guards)
        {
            if (await limits.IsReachedAsync(db, limit, key))
            {
                return (null, fault);
            }
        }

        await using var transaction = await db.Database.BeginTransactionAsync();
        foreach (var (limit, key, fault) in guards)
        {
            if (!await limits.TryAsync(db, limit, key))
            {
                return (null, fault);
            }
        }

        var now = clock.GetUtcNow();
        var request = new EmailRequest
        {
            ElectionId = election.Id,
            Email = email,
            Language = language,
            Next = next,
            ExpiresAt = now + Lifetime,
        };
        db.AddRange(
            request,
            new OutboxMail
            {
                Id = request.Id,
                Kind = MailKind.SignIn,
                ElectionId = election.Id,
                DueAt = now,
            }
        );
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return (request.Id, default);
    }

    /// <summary>The address that a request was for, while it lasts.</summary>
    public async Task<string?> AddressOfAsync(Election election, Guid request)
    {
        await using var db = await databases.CreateDbContextAsync();
        return await Live(db, election).Where(row => row.Id == request).Select(row => row.Email).SingleOrDefaultAsync();
    }

    /// <summary>
    /// The code of any mail that this browser asked for will do, since people ask twice and read the first.
    /// <paramref name="form"/> is a secret that only the sending form holds.
    /// </summary>
    public async Task<SignInResult> ByCodeAsync(
        Election election,
        IReadOnlyList<Guid> requests,
        string? typed,
        string? form = null
    )
    {
        if (Crockford.Read(typed, CodeLength) is not { } code)
        {
            return SignInFault.NotACode;
        }

        await using var db = await databases.CreateDbContextAsync();
        var (fault, repeat) = (SignInFault.Expired, RepeatHash(code, form));
        foreach (var id in requests.Distinct())
        {
            // The try is taken before the code is compared, so that guesses sent together cannot share one.
            var open = Live(db, election).Where(row => row.Id == id && row.Tries < MostTries);
            if (
                await open.AsNoTracking().SingleOrDefaultAsync() is { } request
                && await open.ExecuteUpdateAsync(set => set.SetProperty(row => row.Tries, row => row.Tries + 1)) == 1
            )
            {
                if (CryptographicOperations.FixedTimeEquals(request.CodeHash, Hash(id, code)))
                {
                    return await RedeemAsync(db, election, request, repeat);
                }

                fault = SignInFault.WrongCode;
            }
        }

        return await Live(db, election).AsNoTracking().SingleOrDefaultAsync(row => row.LinkHash == repeat) is { } used
            ? await RedeemAsync(db, election, used, repeat)
            : fault;
    }

    /// <summary>
    /// Takes the whole link, or what follows its #. It works in any browser, and wrong codes do not spoil it.
    /// </summary>
    public async Task<SignInResult> ByLinkAsync(Election election, string? link, string? form = null)
    {
        if (Crockford.Read(link?.Split('#')[^1], LinkLength) is not { } secret)
        {
            return SignInFault.Expired;
        }

        var (hash, repeat) = (Hash(Guid.Empty, secret), RepeatHash(secret, form));
        await using var db = await databases.CreateDbContextAsync();
        return
            await Live(db, election)
                .AsNoTracking()
                .SingleOrDefaultAsync(row => row.LinkHash == hash || row.LinkHash == repeat)
                is { } request
            ? await RedeemAsync(db, election, request, repeat)
            : SignInFault.Expired;
    }

    private static byte[] RepeatHash(string secret, string? form) =>
        Hash(Guid.Empty, $"{secret} {form ?? Crockford.Random(LinkLength)}");

    private static bool IsInDomains(Election election, string email) =>
        election.EmailDomains.Count == 0
        || election.EmailDomains.Select(VoterText.AsciiDomain).Contains(VoterText.AsciiDomain(email.Split('@')[1]));

    private IQueryable<EmailRequest> Live(PortalDb db, Election election)
    {
        var now = clock.GetUtcNow();
        return db.Set<EmailRequest>().Where(row => row.ElectionId == election.Id && row.ExpiresAt > now);
    }

    private async Task<SignInResult> RedeemAsync(PortalDb db, Election election, EmailRequest request, byte[] repeat)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        db.LockElectionShared(election.Id);
        var until = request.CodeHash is null ? request.ExpiresAt : clock.GetUtcNow() + RepeatWindow;
        var taken = await db.Set<EmailRequest>()
            .Where(row => row.Id == request.Id && (row.CodeHash != null || row.LinkHash == repeat))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.CodeHash, (byte[]?)null)
                    .SetProperty(row => row.LinkHash, repeat)
                    .SetProperty(row => row.Tries, MostTries)
                    .SetProperty(row => row.ExpiresAt, until)
            );
        if (taken == 0)
        {
            return SignInFault.Expired;
        }

        var open = election.Admits(Channels.AnyEmail);
        if (open && election.TakesNewVoters(clock.GetUtcNow()))
        {
            await db.AddVoterUnlessKnownAsync(election, request.Email, subject: null);
        }

        if (
            await db.Voters.SingleOrDefaultAsync(row => row.ElectionId == election.Id && row.Email == request.Email)
            is not { IsRemoved: false } voter
        )
        {
            return open && !election.TakesNewVoters(clock.GetUtcNow()) ? SignInFault.Closed : SignInFault.NotOnRoll;
        }

        voter.Language ??= request.Language;
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return new SignInResult(VoterPass.For(voter, open ? Channels.AnyEmail : Channels.EmailRoll))
        {
            Next = request.Next,
        };
    }
}
