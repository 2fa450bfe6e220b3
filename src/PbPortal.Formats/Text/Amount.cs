using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PbPortal.Formats.Text;

/// <summary>A number as someone wrote it, with any currency sign and any way of grouping digits.</summary>
/// <param name="WithPoint">
/// Its value where the decimal mark is a point, or null if it cannot be written so there.
/// </param>
/// <param name="WithComma">Its value where the decimal mark is a comma, or null.</param>
/// <param name="Currency">The currency beside it, or null.</param>
internal readonly partial record struct Amount(decimal? WithPoint, decimal? WithComma, string? Currency = null)
{
    private const string Codes =
        " AED ARS AUD BAM BGN BOB BRL CAD CHF CLP CNY COP CRC CZK DKK DOP EGP EUR GBP GEL HKD HRK HUF IDR ILS INR ISK JPY KES KRW"
        + " MAD MDL MKD MXN MYR MZN NGN NOK NZD PEN PHP PLN PYG RMB RON RSD RUB SEK SGD THB TND TRY TWD UAH USD UYU VND XAF XOF ZAR"
        + " KR LEI KN RP R S/ CFA FCFA PESOS ГРН РУБ ЛВ 円 元 원 ";

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>Whether the value depends on the decimal mark, as that of 1.234 does.</summary>
    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    /// <summary>The value, given the decimal mark to assume where the number itself does not show it.</summary>
    public decimal? Value(char decimalMark) => decimalMark == ',' ? WithComma ?? WithPoint : WithPoint ?? WithComma;

    public static Amount Parse(string text)
    {
        // Nearly every amount is plain, and is read without starting the regular expressions.
        if (
            text.AsSpan().IndexOf('.') is var point
            && (point < 0 || text.Length - point != 4)
            && decimal.TryParse(text, NumberStyles.AllowDecimalPoint, NumberFormatInfo.InvariantInfo, out var plain)
        )
        {
            return new Amount(plain, point < 0 ? plain : null);
        }

        return text.Length is > 0 and <= 80 ? ParseDecorated(text) : default;
    }

    private static Amount ParseDecorated(string text)
    {
        var parts = Parts().Match(Simplify(text));
        var (before, after) = (parts.Groups["before"].Value, parts.Groups["after"].Value);
        var negative = before.Contains('-') || after.Contains('-') || (before.Contains('(') && after.Contains(')'));
        var signs = ((string[])[before, after])
            .Select(side => side.Trim(' ', '-', '+', '(', ')', '.'))
            .Where(side => side.Length > 0)
            .Select(CurrencyOf)
            .ToList();
        if (!parts.Success || signs.Contains(null))
        {
            return default;
        }

        decimal? Read(Regex shape)
        {
            var number = shape.Match(parts.Groups["number"].Value);
            var digits =
                $"{string.Concat(number.Groups["whole"].Value.Where(char.IsAsciiDigit))}.{number.Groups["fraction"]}{number.Groups["power"]}";
            return
                number.Success
                && decimal.TryParse(digits, NumberStyles.Float, NumberFormatInfo.InvariantInfo, out var value)
                ? (negative ? -value : value)
                : null;
        }

        return new Amount(Read(PointNumber()), Read(CommaNumber()), signs.LastOrDefault());
    }

    /// <summary>
    /// Makes the digits, marks and dashes of other scripts ASCII, and drops what says "and no cents" or "with tax".
    /// </summary>
    private static string Simplify(string text)
    {
        var simple = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            simple.Append(
                c switch
                {
                    '，' => ',',
                    '．' or '٫' => '.',
                    '’' or '‘' or '´' or '`' or 'ʼ' or '٬' => '\'',
                    '−' or '–' or '—' or '－' => '-',
                    _ => char.IsWhiteSpace(c) ? ' '
                    : char.IsDigit(c) ? (char)('0' + (int)char.GetNumericValue(c))
                    : c,
                }
            );
        }

        var amount = Remark().Replace(NoCents().Replace(simple.ToString().TrimStart('\''), "${mark}00"), "");
        return CentsAfterSign().Replace(amount, "${whole},${cents} ${sign}");
    }

    private static string? CurrencyOf(string sign) =>
        sign.ToUpperInvariant() switch
        {
            "€" or "EURO" or "EUROS" => "EUR",
            "ZŁ" or "ZL" or "ZŁOTYCH" or "ZŁOTE" => "PLN",
            "£" or "POUNDS" => "GBP",
            "R$" or "REAIS" => "BRL",
            "US$" => "USD",
            "FR" or "FRS" or "SFR" or "FRANKEN" or "FRANCS" => "CHF",
            "₹" or "₨" or "RS" or "RUPEES" => "INR",
            "KČ" or "KC" => "CZK",
            "FT" => "HUF",
            "DOLLARS"
            or "$"
            or "C$"
            or "CA$"
            or "A$"
            or "AU$"
            or "NZ$"
            or "MX$"
            or "$ CA"
            or "$ US"
            or "NT$"
            or "HK$" => "$",
            [var symbol] when char.GetUnicodeCategory(symbol) == UnicodeCategory.CurrencySymbol => sign,
            var code => Codes.Contains($" {code} ", StringComparison.Ordinal) ? code : null,
        };

    [GeneratedRegex(
        @"^(?<before>[^0-9]*?)(?<number>(?:(?<!\p{L})[.,])?[0-9](?:[0-9., ']*[0-9])?(?:[eE][-+]?[0-9]{1,2})?)(?<after>[^0-9]*)$"
    )]
    private static partial Regex Parts();

    // Groups are threes, or twos before the last three as in India.
    [GeneratedRegex(
        @"^(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:[, '][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.(?<fraction>[0-9]+))?(?<power>[eE].*)?$"
    )]
    private static partial Regex PointNumber();

    [GeneratedRegex(@"^(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:[. '][0-9]{3})+)(?:,(?<fraction>[0-9]+))?(?<power>[eE].*)?$")]
    private static partial Regex CommaNumber();

    [GeneratedRegex(@"(?<=[0-9])(?<mark>[.,]) ?(?:--?|=)")]
    private static partial Regex NoCents();

    // The /- and "only" close an amount in India.
    [GeneratedRegex(
        @" ?/[-=](?: only)?$| \(?(?:only|H\.?T\.?|T\.?T\.?C\.?|brutto|netto|gross|net|IVA inclu[ií]do|(?:con|sin|com|sem|[cs]/) ?IVA"
            + @"|(?:z|bez|(?:in|ex)[ck]?l?\.?) (?:VAT|MwSt\.?|GST))\)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Remark();

    [GeneratedRegex(@"^(?<whole>[0-9][0-9 .]*?) ?(?<sign>€|zł) ?(?<cents>[0-9]{2})(?: ?gr\.?)?$")]
    private static partial Regex CentsAfterSign();
}
