using static System.FormattableString;

// In the namespace of the type that it extends, so that whoever has the rules' names finds this.
namespace PbPortal.Counting;

/// <summary>The rules that the portal offers. It is kept out of the library, whose members are for ever.</summary>
internal static class OptionNamesExtensions
{
    extension(OptionNames)
    {
        /// <summary>
        /// The rules that can count a contest of any size: all but <see cref="Rule.Snw"/>, the default first.
        /// </summary>
        public static IReadOnlyList<Rule> PracticalRules =>
            [Rule.Mtc, Rule.Mt, Rule.Ewtc, Rule.Ewt, Rule.Gs, Rule.Gsc, Rule.Ge, Rule.Wm, Rule.Mes];
    }

    /// <summary>It ranks once, and then walks down the list.</summary>
    public static bool IsGreedy(this Rule rule) => rule is Rule.Gs or Rule.Gsc or Rule.Ge or Rule.Wm;

    /// <summary>As <c>pbportal count</c> takes them after <c>--rule</c>, without those at their defaults.</summary>
    public static string AsFlags(this CountOptions options)
    {
        string?[] words =
        [
            options.Rule.Name(),
            options.Remainder == default ? null : $"--remainder {options.Remainder.Name()}",
            options.Excess == default ? null : $"--excess {options.Excess.Name()}",
            options.MinimumSupporters == 0 ? null : Invariant($"--min-supporters {options.MinimumSupporters}"),
            options.MinimumPoints == 0 ? null : Invariant($"--min-points {options.MinimumPoints}"),
            options.StopAtMisfit && options.Rule.IsGreedy() ? "--stop-at-misfit" : null,
        ];
        return string.Join(' ', words.OfType<string>());
    }
}
