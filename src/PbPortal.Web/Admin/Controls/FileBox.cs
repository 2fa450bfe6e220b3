using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;

namespace PbPortal.Web.Admin.Controls;

/// <summary>
/// A file input that is disabled until it listens. <see cref="InputFile"/> starts to listen a round trip after it
/// appears, and silently loses a file that is chosen or dropped before that.
/// </summary>
public sealed class FileBox : InputFile
{
    private bool _listens;

    [Parameter]
    public bool Disabled { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        AdditionalAttributes = new Dictionary<string, object>(AdditionalAttributes ?? new Dictionary<string, object>())
        {
            ["disabled"] = Disabled || !_listens,
        };
        base.BuildRenderTree(builder);
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        await base.OnAfterRenderAsync(firstRender);
        if (firstRender)
        {
            _listens = true;
            StateHasChanged();
        }
    }
}
