using Xunit.v3;

namespace PbPortal.Tests;

/// <summary>
/// Marks an exhaustive sweep or a long drill. Plain <c>dotnet test</c> leaves it out. It runs when
/// PBPORTAL_SLOW_TESTS is true, as it is in <c>.ci/run</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Speed", "Slow")];
}
