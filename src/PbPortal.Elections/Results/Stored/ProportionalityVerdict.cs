using PbPortal.Counting;

namespace PbPortal.Elections.Results;

/// <summary>The proportionality check without its groups, each of which would show a ballot.</summary>
/// <param name="GroupsWithClaim">Groups of voters with the same projects whose share would pay for one of them.</param>
/// <param name="ShortChanged">Those that could have paid for one more project than they got.</param>
/// <param name="MeetsPr">Every group that could pay for all its projects got them all.</param>
public sealed record ProportionalityVerdict(int GroupsWithClaim, int ShortChanged, bool MeetsPr)
{
    internal static ProportionalityVerdict Of(Contest contest, IEnumerable<int> funded, CountOptions options)
    {
        var report = Proportionality.CheckPr(contest, funded, options);
        return new ProportionalityVerdict(report.GroupsWithClaim, report.ShortChanged.Count, report.MeetsPr);
    }
}
