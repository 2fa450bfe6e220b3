using System.Text;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Tests.Text;

public class TextDecoderTests
{
    [Theory]
    [InlineData(1250, "Plac zabaw dla dzieci w Łodzi")]
    [InlineData(1250, "Ławki i ścieżka")]
    [InlineData(1250, "Więcej zieleni")]
    [InlineData(1250, "Zieleń miejska")]
    [InlineData(1250, "100 zł")]
    [InlineData(1250, "Częstochowa")]
    [InlineData(1250, "PÓŁNOC")]
    [InlineData(1250, "PÓŁNOC, PÓŁNOC, POŁUDNIE")]
    [InlineData(1252, "Là où est la pépinière")]
    [InlineData(1252, "Pépinière")]
    [InlineData(1250, "Dětské hřiště, lavičky")]
    [InlineData(1250, "Játszótér a főtéren, új műfű")]
    [InlineData(1252, "Bibliothèque et forêt")]
    [InlineData(1252, "Cœur de ville, 12 000 €")]
    [InlineData(1252, "Parque para niños en Logroño")]
    [InlineData(1252, "Iluminação e ações na praça")]
    [InlineData(1252, "Grünfläche an der Straße")]
    [InlineData(1252, "Children’s garden – phase 2, £500")]
    [InlineData(1252, "Più verde in città")]
    [InlineData(1252, "Søndergård, José Muñoz, François Müller")]
    [InlineData(28592, "Ścieżka wzdłuż łąki")]
    [InlineData(10000, "Fontaine à l'école, vélos partagés")]
    [InlineData(850, "Fontaine à l'école, vélos partagés")]
    [InlineData(852, "Łąka kwietna, ścieżka, żłobek")]
    [InlineData(1251, "Детская площадка в парке, новые скамейки и освещение")]
    [InlineData(932, "こどもたちのためのあたらしい公園とベンチをつくります")]
    public void A_short_text_in_a_code_page_is_read_rightly(int page, string text)
    {
        var decoded = TextDecoder.Decode(CodePages.Find($"{page}")!.GetBytes(text));

        Assert.Equal(text, Encoding.UTF8.GetString(decoded.Utf8));
        Assert.True(decoded.Guess!.Certain, decoded.Guess.Explanation);
    }

    [Theory]
    [InlineData(932, "得潮表ゴアケオ")]
    [InlineData(936, "褐充羔榜")]
    [InlineData(949, "왝됫봄 궉긔")]
    [InlineData(1251, "Зуму Вапуме")]
    [InlineData(1253, "Πάρκο")]
    [InlineData(1250, "Kuća")]
    [InlineData(1250, "Kočka")]
    public void Too_little_text_is_read_rightly_or_said_to_be_unclear(int page, string text)
    {
        var encoding = CodePages.Find($"{page}")!;
        var decoded = TextDecoder.Decode(encoding.GetBytes(text));

        Assert.True(
            !decoded.Guess!.Certain || Encoding.UTF8.GetString(decoded.Utf8) == text,
            decoded.Guess.Explanation
        );
        Assert.Equal(text, Encoding.UTF8.GetString(TextDecoder.Decode(encoding.GetBytes(text), encoding).Utf8));
    }

    [Fact]
    public void A_stray_byte_does_not_spoil_the_UTF8_round_it() =>
        Assert.Equal(
            "Łąka café żółta",
            Encoding.UTF8.GetString(TextDecoder.Decode([.. "Łąka caf"u8, 0xE9, .. " żółta"u8]).Utf8)
        );

    [Fact]
    public void UTF8_is_passed_on_without_a_copy()
    {
        var bytes = "\uFEFFŁąka"u8.ToArray();

        var decoded = TextDecoder.Decode(bytes, CodePages.Find("windows-1252"));

        Assert.Same(bytes, decoded.Utf8.Array);
        Assert.Equal("Łąka", Encoding.UTF8.GetString(decoded.Utf8));
    }
}
