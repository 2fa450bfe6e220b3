using MudBlazor;
using MudBlazor.Utilities;

namespace PbPortal.Web.Citizens;

/// <summary>
/// The one theme of the portal. Staff pages give it to MudBlazor, and citizens' pages get its palette as CSS variables.
/// </summary>
internal static class PortalTheme
{
    // Above AA's 4.5, so that the accent is also readable on a light wash of itself.
    private const double LightContrast = 5.4;
    private const double DarkContrast = 6.5;

    private static readonly Colour LightGround = new(0xf7, 0xf6, 0xf2);
    private static readonly Colour DarkSurface = new(0x1e, 0x24, 0x28);
    private static readonly string[] Fonts =
    [
        "system-ui",
        "-apple-system",
        "Segoe UI",
        "Roboto",
        "Noto Sans",
        "Liberation Sans",
        "sans-serif",
    ];

    /// <summary>The town has one accent at a time, so the last style sheet is the only one worth keeping.</summary>
    private static volatile Stylesheet? _latest;

    /// <summary>
    /// Any accent is safe: it is darkened for light pages and lightened for dark ones until text in it is readable.
    /// </summary>
    public static MudTheme For(string accent)
    {
        var wanted = Colour.Read(accent) ?? Colour.Read(new Town().Accent)!.Value;
        return new MudTheme
        {
            PaletteLight = Light(wanted.ReadableOn(LightGround, LightContrast).ToString()),
            PaletteDark = Dark(wanted.ReadableOn(DarkSurface, DarkContrast).ToString()),
            Typography = new()
            {
                Default = new DefaultTypography { FontFamily = Fonts },
                Button = new ButtonTypography { TextTransform = "none" },
            },
            LayoutProperties = new() { DefaultBorderRadius = "8px" },
        };
    }

    /// <summary>The variables that site.css is written in. Paper always gets the light ones.</summary>
    public static string Css(string accent)
    {
        var sheet = _latest;
        if (sheet is null || sheet.Accent != accent)
        {
            sheet = new Stylesheet(accent, WriteCss(For(accent)));
            _latest = sheet;
        }

        return sheet.Css;
    }

    private static string WriteCss(MudTheme theme)
    {
        var light = ":root{color-scheme:light;" + Variables(theme.PaletteLight) + "}";
        var dark = ":root{color-scheme:dark;" + Variables(theme.PaletteDark) + "}";
        return light + "@media screen and (prefers-color-scheme:dark){" + dark + "}";
    }

    private static PaletteLight Light(string accent) =>
        new()
        {
            Primary = accent,
            PrimaryContrastText = "#ffffff",
            Secondary = "#4d585f",
            Background = LightGround.ToString(),
            Surface = "#ffffff",
            AppbarBackground = "#ffffff",
            AppbarText = "#1b2327",
            DrawerText = "#1b2327",
            TextPrimary = "#1b2327",
            TextSecondary = "#525d64",
            LinesDefault = "#deddd6",
            LinesInputs = "#737d83",
            Success = "#17662f",
            Warning = "#874d00",
            Error = "#b0231b",
            Info = "#1a5a96",
        };

    private static PaletteDark Dark(string accent) =>
        new()
        {
            Primary = accent,
            PrimaryContrastText = "#101416",
            Secondary = "#b4bec4",
            SecondaryContrastText = "#101416",
            Background = "#14181b",
            Surface = DarkSurface.ToString(),
            AppbarBackground = DarkSurface.ToString(),
            AppbarText = "#ecefef",
            DrawerBackground = DarkSurface.ToString(),
            DrawerText = "#ecefef",
            TextPrimary = "#ecefef",
            TextSecondary = "#b0babf",
            LinesDefault = "#363f45",
            LinesInputs = "#8a959b",
            Success = "#7bd394",
            SuccessContrastText = "#101416",
            Warning = "#f0bd62",
            WarningContrastText = "#101416",
            Error = "#ff9f96",
            ErrorContrastText = "#101416",
            Info = "#8fc2f2",
            InfoContrastText = "#101416",
        };

    private static string Variables(Palette palette)
    {
        (string Name, MudColor Value)[] colours =
        [
            ("accent", palette.Primary),
            ("on-accent", palette.PrimaryContrastText),
            ("ground", palette.Background),
            ("surface", palette.Surface),
            ("text", palette.TextPrimary),
            ("muted", palette.TextSecondary),
            ("line", palette.LinesDefault),
            ("edge", palette.LinesInputs),
            ("good", palette.Success),
            ("warn", palette.Warning),
            ("bad", palette.Error),
            ("info", palette.Info),
        ];

        var plain = colours.Select(colour => $"--{colour.Name}:{ToColour(colour.Value)};");

        // The washes are mixed here because the browsers of old phones cannot mix colours.
        var surface = ToColour(palette.Surface);
        var washes = colours
            .Where(colour => colour.Name is "accent" or "good" or "warn" or "bad" or "info")
            .Select(colour => $"--{colour.Name}-wash:{surface.MixedWith(ToColour(colour.Value), 0.1)};");
        return string.Concat(plain.Concat(washes));
    }

    private static Colour ToColour(MudColor colour) => new(colour.R, colour.G, colour.B);

    private sealed record Stylesheet(string Accent, string Css);
}
