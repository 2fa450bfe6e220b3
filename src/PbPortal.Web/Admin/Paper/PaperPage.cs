using Microsoft.AspNetCore.Components;
using PbPortal.Elections.Paper;
using PbPortal.Web.Admin.Shell;

namespace PbPortal.Web.Admin.Paper;

/// <summary>A page for work on paper ballots, or a part of one.</summary>
public abstract class PaperPage : ElectionPage
{
    /// <summary>Why no paper can be entered just now, or null if it can.</summary>
    protected string? WhyPaperIsShut => PaperChanges.WhyClosed(Election, Clock.GetUtcNow());

    protected bool AcceptsPaper => WhyPaperIsShut is null;

    [Inject]
    private TimeProvider Clock { get; set; } = null!;
}
