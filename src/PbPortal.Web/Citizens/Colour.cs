using System.Globalization;

namespace PbPortal.Web.Citizens;

/// <summary>An sRGB colour, with contrast as WCAG 2 defines it.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static Colour Black { get; } = new(0, 0, 0);

    public static Colour White { get; } = new(255, 255, 255);

    private double Luminance => (0.2126 * Linear(Red)) + (0.7152 * Linear(Green)) + (0.0722 * Linear(Blue));

    /// <summary>Reads <c>#rrggbb</c>, and gives null for anything else.</summary>
    public static Colour? Read(string? text)
    {
        if (text is null || text.Length != 7 || text[0] != '#')
        {
            return null;
        }

        if (!int.TryParse(text.AsSpan(1), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var rgb))
        {
            return null;
        }

        return new Colour((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
    }

    public double ContrastWith(Colour other) =>
        (Math.Max(Luminance, other.Luminance) + 0.05) / (Math.Min(Luminance, other.Luminance) + 0.05);

    public Colour MixedWith(Colour other, double part) =>
        new(Mix(Red, other.Red, part), Mix(Green, other.Green, part), Mix(Blue, other.Blue, part));

    /// <summary>This colour, made darker or lighter by no more than it takes to reach the contrast.</summary>
    public Colour ReadableOn(Colour ground, double contrast)
    {
        var extreme = ground.ContrastWith(Black) > ground.ContrastWith(White) ? Black : White;
        for (var percent = 0; percent < 100; percent++)
        {
            var tried = MixedWith(extreme, percent / 100.0);
            if (tried.ContrastWith(ground) >= contrast)
            {
                return tried;
            }
        }

        return extreme;
    }

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";

    private static byte Mix(byte from, byte to, double part) => (byte)Math.Round(from + ((to - from) * part));

    private static double Linear(byte channel) =>
        channel <= 10 ? channel / 255.0 / 12.92 : Math.Pow(((channel / 255.0) + 0.055) / 1.055, 2.4);
}
