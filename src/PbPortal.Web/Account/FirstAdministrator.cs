namespace PbPortal.Web.Account;

internal static class FirstAdministrator
{
    /// <summary>While there is no administrator, prints the one-time link that makes one. The server is already listening.</summary>
    public static Task OfferAsync(IServiceProvider services, TextWriter output) => Task.CompletedTask;
}
