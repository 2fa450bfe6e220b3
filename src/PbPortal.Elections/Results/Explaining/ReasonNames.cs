using System.Text.Json;

namespace PbPortal.Elections.Results;

internal static class ReasonNames
{
    /// <summary>The reason's name in the API and in exports.</summary>
    public static string Name(this Reason reason) => JsonNamingPolicy.CamelCase.ConvertName(reason.ToString());
}
