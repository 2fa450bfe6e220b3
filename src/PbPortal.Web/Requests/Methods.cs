namespace PbPortal.Web.Requests;

internal static class Methods
{
    /// <summary>For the addresses that people share, which link checkers ask for with HEAD.</summary>
    public static readonly IReadOnlyList<string> GetAndHead = [HttpMethods.Get, HttpMethods.Head];
}
