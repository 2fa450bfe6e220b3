namespace PbPortal.Formats.Text;

/// <summary>Compares the currencies that <see cref="Amount"/> finds.</summary>
internal static class Currencies
{
    // Each sign, and then the currencies that it can stand for.
    private static readonly string[][] SharedSigns = Families(
        "$ USD CAD AUD NZD HKD SGD TWD MXN ARS CLP COP DOP UYU BRL PESOS",
        "PESOS MXN ARS CLP COP DOP UYU PHP ₱",
        "KR DKK NOK SEK ISK",
        "¥ JPY CNY RMB 円 元",
        "円 JPY",
        "元 CNY RMB TWD",
        "RMB CNY",
        "₩ KRW 원",
        "원 KRW",
        "R ZAR",
        "RP IDR",
        "S/ PEN",
        "KN HRK",
        "CFA XAF XOF FCFA",
        "FCFA XAF XOF",
        "₴ UAH ГРН",
        "ГРН UAH",
        "₽ RUB РУБ",
        "РУБ RUB",
        "ЛВ BGN",
        "₺ TRY",
        "₪ ILS",
        "₱ PHP",
        "₦ NGN",
        "₫ VND",
        "฿ THB",
        "₾ GEL",
        "₡ CRC",
        "₲ PYG",
        "LEI RON MDL"
    );

    /// <summary>Whether two currencies can be one. Some signs, such as $ and kr, stand for several.</summary>
    public static bool CanBeSame(string one, string other) =>
        one == other
        || Array.Exists(SharedSigns, family =>
            (family[0] == one && family.Contains(other)) || (family[0] == other && family.Contains(one))
        );

    private static string[][] Families(params string[] lines) => Array.ConvertAll(lines, line => line.Split(' '));
}
