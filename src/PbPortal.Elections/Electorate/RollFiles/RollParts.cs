using PbPortal.Elections.Model;

namespace PbPortal.Elections.Electorate;

/// <summary>
/// Hands a <see cref="RollPlan"/> out in parts, after each of which the roll is sound and the same file would finish
/// it. A voter is in one part, whole.
/// </summary>
internal sealed class RollParts
{
    private readonly RollPlan _plan;
    private readonly HashSet<Voter> _readdressed;
    private readonly HashSet<Voter> _moved;
    private readonly HashSet<Voter> _struckOff;
    private readonly ILookup<Guid, FormerKey> _formerKeys;
    private readonly List<Voter> _independent;
    private int _handedOut;

    public RollParts(RollPlan plan)
    {
        _plan = plan;
        _readdressed = [.. plan.Readdressed];
        _moved = [.. plan.Moved];
        _struckOff = [.. plan.StruckOff];
        _formerKeys = plan.FormerKeys.ToLookup(key => key.VoterId);

        // In order of id, a part touches few pages of the indexes on ids.
        var entangled = EntangledVoterIds(plan);
        var voters = plan.Changed.Concat(plan.Added).ToLookup(voter => entangled.Contains(voter.Id));
        _independent = [.. voters[false].OrderBy(voter => voter.ResidentId ?? voter.Email, StringComparer.Ordinal)];
        First = PartOf([.. voters[true]]) with { Spellings = plan.Spellings };
    }

    /// <summary>The voters who cannot be written apart from each other.</summary>
    public RollPart First { get; }

    public bool AreHandedOut => _handedOut == _independent.Count;

    public double Progress => (double)_handedOut / Math.Max(1, _independent.Count);

    public RollPart Next(int voters)
    {
        var next = _independent.GetRange(_handedOut, Math.Min(voters, _independent.Count - _handedOut));
        _handedOut += next.Count;
        return PartOf(next);
    }

    /// <summary>Those who pass an id or address between them, and look-alikes that were just settled.</summary>
    private static HashSet<Guid> EntangledVoterIds(RollPlan plan)
    {
        HashSet<Guid> ids =
        [
            .. plan.TwoPeople.SelectMany(pair => new[] { pair.VoterId, pair.OtherId }),
            .. plan.Spellings.Select(key => key.VoterId),
        ];
        var giversByKey = plan.FormerKeys.ToLookup(key => key.Value, key => key.VoterId);
        foreach (var taker in plan.Changed.Concat(plan.Added))
        {
            foreach (var giverId in giversByKey[taker.ResidentId ?? ""].Concat(giversByKey[taker.Email ?? ""]))
            {
                ids.Add(giverId);
                ids.Add(taker.Id);
            }
        }

        return ids;
    }

    private RollPart PartOf(List<Voter> voters) =>
        new(
            Added: voters.FindAll(voter => !_plan.Changed.Contains(voter)),
            Changed: voters.FindAll(_plan.Changed.Contains),
            Readdressed: voters.FindAll(_readdressed.Contains),
            Moved: voters.FindAll(_moved.Contains),
            StruckOff: voters.FindAll(_struckOff.Contains),
            FormerKeys: [.. voters.SelectMany(voter => _formerKeys[voter.Id])],
            Spellings: []
        );
}
