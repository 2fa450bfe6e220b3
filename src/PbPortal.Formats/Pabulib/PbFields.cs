namespace PbPortal.Formats.Pabulib;

/// <summary>The fields and rules that Pabulib's checker knows, with the fields in its order.</summary>
internal static class PbFields
{
    public static readonly string[] RequiredKeys =
    [
        "description",
        "country",
        "unit",
        "instance",
        "num_projects",
        "num_votes",
        "budget",
        "vote_type",
        "rule",
        "date_begin",
        "date_end",
    ];

    public static readonly string[] Keys =
    [
        .. RequiredKeys[..3],
        "district",
        "subunit",
        .. RequiredKeys[3..],
        "min_length",
        "max_length",
        "min_sum_cost",
        "max_sum_cost",
        "min_points",
        "max_points",
        "min_sum_points",
        "max_sum_points",
        "min_project_cost",
        "max_project_cost",
        PbMeta.Threshold,
        "neighborhoods",
        "subdistricts",
        "categories",
        "edition",
        "language",
        "currency",
        "fully_funded",
        "experimental",
        "comment",
        "acknowledgments",
        "leftover_budget",
        "budget_per_category",
        "budget_per_neighborhood",
        "min_length_per_category",
        "max_length_per_category",
        "min_sum_cost_per_category",
        "max_sum_cost_per_category",
    ];

    /// <summary>The columns of PROJECTS after the category.</summary>
    public static readonly string[] LaterColumns =
    [
        "beneficiaries",
        "selected",
        "neighborhood",
        "subunit",
        "district",
        "description",
        "proposer",
        "public_id",
        "latitude",
        "longitude",
    ];

    public static readonly string[] Rules =
    [
        "greedy",
        "greedy-no-skip",
        "greedy-threshold",
        "greedy-exclusive",
        "greedy-custom",
        "equalshares",
        "equalshares/add1",
        "unknown",
    ];
}
