using Microsoft.AspNetCore.Antiforgery;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Storage;
using PbPortal.Web.Citizens;
using PbPortal.Web.Requests;

namespace PbPortal.Web.SignIn;

/// <summary>A request to one of an election's sign-in pages, and the answers that it can get.</summary>
internal sealed class SignInRequest(HttpContext http, Election election, PostedForm form)
{
    public HttpContext Http => http;

    public Election Election => election;

    public PostedForm Form => form;

    /// <summary>The local path to go to afterwards.</summary>
    public string Next => ReturnPath.Checked(election, Sent("next") ?? http.Request.Query["next"].FirstOrDefault());

    /// <summary>The antiforgery token that the form carried, which differs each time that a page is shown.</summary>
    public string? Token => Sent("__RequestVerificationToken");

    /// <summary>An endpoint that answers 404 unless the election is there and admits one of these channels.</summary>
    public static Func<HttpContext, string, ElectionCatalog, Task<IResult>> Endpoint(
        Channels channels,
        Func<SignInRequest, Task<IResult>> handle
    ) =>
        async (http, slug, catalog) =>
        {
            var election = await catalog.FindPublicAsync(slug);
            if (election is null || election.IsImported || !election.Admits(channels))
            {
                return TypedResults.NotFound();
            }

            var form = await PostedForm.ReadOrEmptyAsync(http);
            return await handle(new SignInRequest(http, election, form));
        };

    /// <inheritdoc cref="Endpoint(Channels, Func{SignInRequest, Task{IResult}})"/>
    public static Func<HttpContext, string, ElectionCatalog, Task<IResult>> Endpoint(
        Channels channels,
        Func<SignInRequest, IResult> handle
    ) => Endpoint(channels, request => Task.FromResult(handle(request)));

    public T Service<T>()
        where T : notnull => http.RequestServices.GetRequiredService<T>();

    public IResult ShowSignInPage(SignInFault? fault, string? field = null) =>
        Page.Show(new SignInPage { Form = FormToShow(fault, field) }, StatusFor(fault));

    public IResult ShowMailCodePage(string address, SignInFault? fault) =>
        Page.Show(new MailCodePage { Form = FormToShow(fault, "code"), Address = address }, StatusFor(fault));

    public IResult ShowLinkPage(SignInFault? fault = null, string? field = null) =>
        Page.Show(new LinkPage { Form = FormToShow(fault, field) }, StatusFor(fault));

    /// <summary>Gives this browser the pass and sends her on.</summary>
    public IResult Admit(VoterPass pass, string? next = null)
    {
        Service<VoterSessions>().SignIn(http, election, pass);
        return TypedResults.LocalRedirect(next ?? Next);
    }

    /// <summary>Null if the form has no such field.</summary>
    private string? Sent(string name) => form.All(name).FirstOrDefault();

    private SignInView FormToShow(SignInFault? fault, string? field)
    {
        var token = Service<IAntiforgery>().GetAndStoreTokens(http).RequestToken!;
        return new SignInView(election, Next, token)
        {
            Fault = fault,
            Field = field,
            Typed = field is null ? null : Sent(field),
        };
    }

    private int StatusFor(SignInFault? fault)
    {
        if (fault is SignInFault.TooManyWrongCodes or SignInFault.TooManyMails or SignInFault.Busy)
        {
            return StatusCodes.Status429TooManyRequests;
        }

        var isRefusedForm = fault is not null && HttpMethods.IsPost(http.Request.Method);
        return isRefusedForm ? StatusCodes.Status400BadRequest : StatusCodes.Status200OK;
    }
}
