using System.Globalization;

namespace PbPortal.Elections.Tests;

public sealed class MoneyDisplayTests
{
    [Theory]
    [InlineData("en-GB", "EUR", "€96,000")]
    [InlineData("en-GB", "PLN", "PLN 96,000")]
    [InlineData("en", "USD", "$96,000")]
    [InlineData("en-CA", "USD", "USD 96,000")]
    [InlineData("pl", "PLN", "96 000 zł")]
    [InlineData("pt-BR", "BRL", "R$ 96.000")]
    [InlineData("es-419", "CHF", "CHF 96,000")]
    [InlineData("en", "", "96,000")]
    [InlineData("", "PLN", "PLN 96,000")]
    public void Money_has_a_sign_only_where_the_reader_cannot_mistake_it_and_never_breaks_across_lines(
        string culture,
        string currency,
        string shown
    )
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);

        Assert.Equal(
            shown.Replace(' ', '\u00a0'),
            new Election
            {
                Slug = "a",
                Title = "A",
                Currency = currency,
            }.Money(9_600_000)
        );
    }
}
