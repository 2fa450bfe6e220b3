using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Results;

namespace PbPortal.Web.Commands.Counting;

/// <summary>
/// The options that choose a rule, for every command that counts. A refusal says what would have been accepted.
/// They are all options of text, whose code is compiled ahead of time; options of an enum would slow every start.
/// </summary>
internal sealed class CountFlags
{
    private const string RuleNames = "mtc, mt, ewtc, ewt, gs, gsc, ge, wm, mes, snw";

    /// <summary>One rule. A command has either this or <see cref="RuleList"/>.</summary>
    public Option<string> Rule { get; } =
        Checked("--rule", "R", $"One of {RuleNames}. The default is mtc.", $"one of {RuleNames}", text =>
            OptionNames.ParseRule(text) is not null
        );

    public Option<string> RuleList { get; } =
        Checked(
            "--rule",
            "R[,R...]",
            $"Any of {RuleNames}, or 'all' for every rule but snw. The default is mtc.",
            $"any of {RuleNames} and all, with commas between them",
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

    /// <summary>
    /// The options given, with the defaults for the rest and for those that the command does not have.
    /// </summary>
    public CountOptions Options(ParseResult parsed) =>
        new(
            OptionNames.ParseRule(parsed.GetValue(Rule)) ?? PbPortal.Counting.Rule.Mtc,
            OptionNames.ParseRemainder(parsed.GetValue(Remainder)) ?? PbPortal.Counting.Remainder.Reach,
            OptionNames.ParseExcess(parsed.GetValue(Excess)) ?? PbPortal.Counting.Excess.Proportional,
            ParseCount(parsed.GetValue(MinimumSupporters)) ?? 0
        );

    /// <summary>The options for each rule of <see cref="RuleList"/>, in the order given and without repeats.</summary>
    public List<CountOptions> OptionsForEachRule(ParseResult parsed)
    {
        var shared = Options(parsed);
        return ParseRules(parsed.GetValue(RuleList) ?? "mtc")!
            .ConvertAll(rule => shared with { Rule = OptionNames.ParseRule(rule)!.Value });
    }

    private static List<string>? ParseRules(string text)
    {
        var names = new List<string>();
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (OptionNames.ParseRule(part) is { } rule)
            {
                names.Add(rule.Name());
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
}
