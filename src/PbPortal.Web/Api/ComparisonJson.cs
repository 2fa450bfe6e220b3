using PbPortal.Counting;
using PbPortal.Formats.Record;

namespace PbPortal.Web.Api;

internal sealed record ComparisonJson(
    Rule Rule,
    IReadOnlyList<string> Funded,
    decimal Spent,
    MetricsDocument Metrics,
    double MoneyOnChoices,
    bool? EjrPlus
);
