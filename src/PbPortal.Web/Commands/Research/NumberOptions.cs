using System.CommandLine;
using System.Globalization;

namespace PbPortal.Web.Commands.Research;

/// <summary>Options whose refusal says what would have been accepted.</summary>
internal static class NumberOptions
{
    public static Option<ulong> Seed() =>
        new("--seed")
        {
            Description = "The same seed gives the same output on every platform.",
            HelpName = "S",
            DefaultValueFactory = _ => 1,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (!ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seed))
                {
                    result.AddError($"--seed must be a whole number from 0 to {ulong.MaxValue}, not '{text}'.");
                }

                return seed;
            },
        };

    /// <summary>A whole number from 1 up. It is required unless it has a default.</summary>
    public static Option<int> UpTo(int most, string name, string description, int? byDefault = null) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            Required = byDefault is null,
            DefaultValueFactory = byDefault is { } value ? _ => value : null,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
                if (!isNumber || number < 1 || number > most)
                {
                    result.AddError($"{name} must be a whole number from 1 to {most}, not '{text}'.");
                }

                return number;
            },
        };
}
