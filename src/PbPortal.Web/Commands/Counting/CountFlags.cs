using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Results;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Web.Commands.Counting;

/// <summary>
/// The options that choose a rule, for every command that counts. A refusal says what would have been accepted.
/// They are all options of text, whose code is compiled ahead of time; options of an enum would slow every start.
/// </summary>
internal sealed class CountFlags
{
    private const string RuleNames = "mtc, mt, ewtc, ewt, gs, gsc, ge, wm, mes, snw";
    private const string AsHeldHelp = "'as-held' for the rule that the file names";

    /// <summary>One rule. A command has either this or <see cref="RuleList"/>.</summary>
    public Option<string> Rule { get; } =
        Checked(
            "--rule",
            "R",
            $"One of {RuleNames}, or {AsHeldHelp}. The default is mtc.",
            $"one of {RuleNames} and as-held",
            text => ParseRule(text) is not null
        );

    public Option<string> RuleList { get; } =
        Checked(
            "--rule",
            "R[,R...]",
            $"Any of {RuleNames}, 'all' for every rule but snw, or {AsHeldHelp}. The default is mtc.",
            $"any of {RuleNames}, as-held and all, with commas between them",
            text => ParseRules(text) is not null
        );

    public Option<string> Remainder { get; } =
        Checked(
            "--remainder",
            "reach|support",
            "How mtc and mt rank the projects that their supporters cannot pay for. The default is reach.",
            "reach or support",
            text => OptionNames.ParseRemainder(text) is not null
        );

    public Option<string> Excess { get; } =
        Checked(
            "--excess",
            "proportional|equal|egalitarian",
            "How supporters share the cost of a project with more support than it needs. The default is proportional.",
            "proportional, equal or egalitarian",
            text => OptionNames.ParseExcess(text) is not null
        );

    public Option<string> MinimumSupporters { get; } =
        Checked(
            "--min-supporters",
            "N",
            "Strike projects with fewer supporters. The default is 0.",
            "a whole number from 0",
            text => ParseCount(text) is not null
        );

    public Option<string> MinimumPoints { get; } =
        Checked(
            "--min-points",
            "N",
            "Strike projects whose points add up to less. The default is 0.",
            "a whole number from 0",
            text => ParseCount(text) is not null
        );

    public Option<bool> StopAtMisfit { get; } =
        new("--stop-at-misfit") { Description = "End wm, gs, gsc and ge at the first project that does not fit." };

    /// <summary>The choice of <see cref="Rule"/>.</summary>
    public RuleChoice Choice(ParseResult parsed) => ChoiceOf(ParseRule(parsed.GetValue(Rule) ?? "mtc")!, parsed);

    /// <summary>Those of <see cref="RuleList"/>, in the order given and without repeats.</summary>
    public List<RuleChoice> Choices(ParseResult parsed) =>
        ParseRules(parsed.GetValue(RuleList) ?? "mtc")!.ConvertAll(name => ChoiceOf(name, parsed));

    /// <summary>Its name as it is printed, or null.</summary>
    private static string? ParseRule(string text) =>
        text.Trim().Equals(AsHeld.Name, StringComparison.OrdinalIgnoreCase)
            ? AsHeld.Name
            : OptionNames.ParseRule(text)?.Name();

    private static List<string>? ParseRules(string text)
    {
        var names = new List<string>();
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (ParseRule(part) is { } name)
            {
                names.Add(name);
            }
            else if (part.Equals("all", StringComparison.OrdinalIgnoreCase))
            {
                names.AddRange(OptionNames.PracticalRules.Select(OptionNames.Name));
            }
            else
            {
                return null;
            }
        }

        return names.Count == 0 ? null : [.. names.Distinct()];
    }

    private static int? ParseCount(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    private static Option<string> Checked(
        string name,
        string helpName,
        string description,
        string accepted,
        Func<string, bool> isValid
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = (ArgumentResult result) =>
            {
                var text = result.Tokens[0].Value;
                if (!isValid(text))
                {
                    result.AddError($"{name} takes {accepted}, not '{text}'.");
                }

                return text;
            },
        };

    /// <summary>With the defaults for the options that are not given, or that the command does not have.</summary>
    private RuleChoice ChoiceOf(string name, ParseResult parsed)
    {
        var options = new CountOptions(
            OptionNames.ParseRule(name) ?? PbPortal.Counting.Rule.Mtc,
            OptionNames.ParseRemainder(parsed.GetValue(Remainder)) ?? PbPortal.Counting.Remainder.Reach,
            OptionNames.ParseExcess(parsed.GetValue(Excess)) ?? PbPortal.Counting.Excess.Proportional,
            ParseCount(parsed.GetValue(MinimumSupporters)) ?? 0
        )
        {
            MinimumPoints = ParseCount(parsed.GetValue(MinimumPoints)) ?? 0,
            StopAtMisfit = parsed.GetValue(StopAtMisfit),
        };
        return new RuleChoice(name, options);
    }
}
