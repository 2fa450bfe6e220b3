using System.Net.Sockets;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Setup;
using PbPortal.Web.Citizens;

namespace PbPortal.Web.SignIn;

/// <summary>A request to one of an election's sign-in pages.</summary>
internal sealed class SignInRequest(HttpContext http, Election election, IFormCollection posted)
{
    public HttpContext Http => http;

    public Election Election => election;

    public string Next =>
        SignInPaths.Next(election, posted["next"].FirstOrDefault() ?? http.Request.Query["next"].FirstOrDefault());

    /// <summary>The visitor's address as the limits count it. One subscriber has a whole /64 of IPv6.</summary>
    public string Network =>
        http.Connection.RemoteIpAddress switch
        {
            null => "",
            { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
            { AddressFamily: AddressFamily.InterNetworkV6 } address => Convert.ToHexString(
                address.GetAddressBytes(),
                0,
                8
            ),
            var address => address.ToString(),
        };

    /// <summary>The antiforgery token that the form carried, which differs each time that a page is shown.</summary>
    public string? Token => Field("__RequestVerificationToken");

    private IAntiforgery Antiforgery => http.RequestServices.GetRequiredService<IAntiforgery>();

    /// <summary>An endpoint that answers 404 unless the election is there and admits one of these channels.</summary>
    public static Func<HttpContext, string, ElectionCatalog, Task<IResult>> For(
        Channels channels,
        Func<SignInRequest, Task<IResult>> handle
    ) =>
        async (http, slug, catalog) =>
            await catalog.FindAsync(slug) is { IsImported: false } election && election.Admits(channels)
                ? await handle(
                    new(
                        http,
                        election,
                        http.Request.HasFormContentType ? await http.Request.ReadFormAsync() : FormCollection.Empty
                    )
                )
                : TypedResults.NotFound();

    public string? Field(string name) => posted[name].FirstOrDefault();

    public Task<bool> IsFreshAsync() => Antiforgery.IsRequestValidAsync(http);

    public T Service<T>()
        where T : notnull => http.RequestServices.GetRequiredService<T>();

    public IResult Show<TPage>(SignInFault? fault = null, string? field = null, string? address = null)
        where TPage : IComponent
    {
        var form = new SignInForm(election, Next, Antiforgery.GetAndStoreTokens(http).RequestToken!)
        {
            Fault = fault,
            Field = field,
            Typed = field is null ? null : Field(field),
            Address = address,
        };
        return Page.Show<TPage>(
            new { Form = form },
            fault switch
            {
                SignInFault.TooManyWrongCodes or SignInFault.TooManyMails or SignInFault.Busy =>
                    StatusCodes.Status429TooManyRequests,
                not null when HttpMethods.IsPost(http.Request.Method) => StatusCodes.Status400BadRequest,
                _ => StatusCodes.Status200OK,
            }
        );
    }

    /// <summary>Gives this browser the pass and sends her on.</summary>
    public IResult Admit(VoterPass pass, string? next = null)
    {
        Service<VoterSessions>().SignIn(http, election, pass);
        return TypedResults.LocalRedirect(next ?? Next);
    }
}
