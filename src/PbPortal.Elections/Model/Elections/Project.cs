using Microsoft.EntityFrameworkCore;

namespace PbPortal.Elections.Model;

[Index(nameof(BudgetId), nameof(Code), IsUnique = true)]
public sealed class Project
{
    public int Id { get; set; }

    public int BudgetId { get; set; }

    /// <summary>
    /// The organiser's own id for it, unique in its budget: the id in files, on paper and in the API.
    /// </summary>
    public required string Code { get; set; }

    public required LocalText Name { get; set; }

    /// <summary>In hundredths of the currency.</summary>
    public long Cost { get; set; }

    /// <summary>Markdown.</summary>
    public LocalText Description { get; set; } = LocalText.Empty;

    public LocalText Category { get; set; } = LocalText.Empty;

    public LocalText Place { get; set; } = LocalText.Empty;

    /// <summary>A <see cref="Picture"/>, served at <c>/pictures/{id}</c>.</summary>
    public Guid? PhotoId { get; set; }

    public LocalText PhotoAlt { get; set; } = LocalText.Empty;

    /// <summary>Of the projects in a budget that share this label, at most one is funded.</summary>
    public string? RivalGroup { get; set; }

    public bool IsWithdrawn { get; set; }

    public int Position { get; set; }

    /// <summary>Rises with each edit, so that an editor can tell that her copy is stale.</summary>
    public int Revision { get; set; }
}
