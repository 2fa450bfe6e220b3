namespace PbPortal.Formats.Pabulib;

/// <summary>
/// Makes a file fit Pabulib's checker, which refuses unknown fields, blank names and descriptions, and costs with
/// decimals. What the file loses by that is said in its comment.
/// </summary>
internal static class PbSubmission
{
    private const long HundredthsInUnit = 100;

    public static PbFile Of(PbFile file)
    {
        var meta = file.Meta.Where(pair => PbFields.Keys.Contains(pair.Key)).ToDictionary();
        foreach (var comment in CommentsOnOurColumns(file.Projects))
        {
            PbMeta.AddComment(meta, comment);
        }

        if (file.Projects.Any(project => project.Cost % HundredthsInUnit != 0))
        {
            // The winners were counted from the exact costs, and need not follow from these.
            meta["rule"] = "unknown";
            PbMeta.AddComment(meta, "Costs are rounded down to whole units.");
        }

        var hasDescriptions = file.Projects.Any(project => !string.IsNullOrWhiteSpace(project.Description));
        return file with { Meta = meta, Projects = [.. file.Projects.Select(each => Fit(each, hasDescriptions))] };
    }

    private static IEnumerable<string> CommentsOnOurColumns(IReadOnlyList<PbProject> projects)
    {
        var withdrawn = projects.Where(project => project.Other.GetValueOrDefault("withdrawn") == "1").ToList();
        if (withdrawn.Count > 0)
        {
            yield return $"Withdrawn during the vote, and struck from the ballots before the count: {Ids(withdrawn)}.";
        }

        var groups = projects.GroupBy(project => project.Other.GetValueOrDefault("rival_group"));
        foreach (var rivals in groups.Where(group => group.Key is not null && group.Count() > 1))
        {
            yield return $"At most one of these projects could be funded: {Ids(rivals)}.";
        }
    }

    private static PbProject Fit(PbProject project, bool needsDescription)
    {
        var name = OnOneLine(project.Name) ?? project.Id;
        var cells = project.Other.Where(cell => PbFields.LaterColumns.Contains(cell.Key)).ToDictionary();
        if (project.Other.TryGetValue("target", out var underFormerName))
        {
            cells.TryAdd("beneficiaries", underFormerName);
        }

        return project with
        {
            Cost = project.Cost - (project.Cost % HundredthsInUnit),
            Name = name,
            Description = needsDescription ? OnOneLine(project.Description) ?? name : null,
            Other = cells,
        };
    }

    private static string? OnOneLine(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : text.ReplaceLineEndings(" ");

    private static string Ids(IEnumerable<PbProject> projects) =>
        string.Join(", ", projects.Select(project => project.Id));
}
