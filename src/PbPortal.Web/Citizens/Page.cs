using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;

namespace PbPortal.Web.Citizens;

internal static class Page
{
    /// <summary>
    /// Answers with a component rendered once, with no circuit and no cookie of Blazor's.
    /// The properties of <paramref name="parameters"/> are the component's parameters.
    /// </summary>
    public static IResult Show<TPage>(object? parameters = null, int status = StatusCodes.Status200OK)
        where TPage : IComponent =>
        new RazorComponentResult<TPage>(parameters ?? new { })
        {
            StatusCode = status,
            PreventStreamingRendering = true,
        };
}
