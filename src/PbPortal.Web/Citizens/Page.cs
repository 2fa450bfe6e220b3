using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http.HttpResults;

namespace PbPortal.Web.Citizens;

/// <summary>
/// Renders a component once, with no circuit and no cookie of Blazor's. The caller writes it as an object, such as
/// <c>new FinishPage { Visit = visit }</c>, so that the compiler checks the names and types of its parameters and that
/// no <c>required</c> one is missing. That object only carries the parameters: Blazor makes the one that it renders.
/// </summary>
internal static class Page
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> ParametersByPage = new();

    /// <summary>The page as the answer to a request.</summary>
    public static IResult Show(IComponent page, int status = StatusCodes.Status200OK) =>
        new RazorComponentResult(page.GetType(), ParametersOf(page))
        {
            StatusCode = status,
            PreventStreamingRendering = true,
        };

    /// <summary>The page as text, made without any request, for a cache or a file.</summary>
    public static async Task<string> ToHtmlAsync(IComponent page, IServiceProvider services)
    {
        var parameters = ParameterView.FromDictionary(ParametersOf(page));
        await using var renderer = new HtmlRenderer(services, services.GetRequiredService<ILoggerFactory>());
        return await renderer.Dispatcher.InvokeAsync(async () =>
        {
            var rendered = await renderer.RenderComponentAsync(page.GetType(), parameters);
            return rendered.ToHtmlString();
        });
    }

    private static Dictionary<string, object?> ParametersOf(IComponent page)
    {
        var parameters = ParametersByPage.GetOrAdd(page.GetType(), DeclaredParameters);
        return parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.GetValue(page));
    }

    private static PropertyInfo[] DeclaredParameters(Type page) =>
        Array.FindAll(page.GetProperties(), property => property.IsDefined(typeof(ParameterAttribute)));
}
