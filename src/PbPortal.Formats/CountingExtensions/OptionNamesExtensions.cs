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
}
