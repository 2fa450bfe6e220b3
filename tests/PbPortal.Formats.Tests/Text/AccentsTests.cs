using System.Text;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Tests.Text;

public sealed class AccentsTests
{
    [Theory]
    [InlineData("Łódź", "lodz")]
    [InlineData("Ærø Đakovo", "aero dakovo")]
    [InlineData("Straße, ŒUVRE", "strasse, oeuvre")]
    [InlineData("Kadıköy İzmir", "kadikoy izmir")]
    [InlineData("Jose\u0301 🌳", "jose 🌳")]
    public void Folding_gives_lower_case_with_no_accents_or_special_letters(string text, string folded) =>
        Assert.Equal(folded, Accents.Fold(text, NormalizationForm.FormD));

    [Theory]
    [InlineData(NormalizationForm.FormD, "Eﬁ²Ł")]
    [InlineData(NormalizationForm.FormKD, "Efi2Ł")]
    public void Removing_accents_keeps_the_case_and_parts_ligatures_only_if_asked(
        NormalizationForm decomposition,
        string plain
    ) => Assert.Equal(plain, Accents.Remove("Éﬁ²Ł", decomposition));

    [Fact]
    public void Spelling_out_can_be_limited_to_some_letters() =>
        Assert.Equal("lssøı", Accents.SpellOut("łßøı", only: "łß"));

    [Theory]
    [InlineData("Koszt całkowity (zł)", "koszt calkowity zl")]
    [InlineData("coûtEstimé", "cout estime")]
    [InlineData("Maßnahme_Nº", "massnahme no")]
    [InlineData("Beløb", "beløb")]
    public void A_header_is_folded_into_plain_words(string header, string words) =>
        Assert.Equal(words, SheetWords.Fold(header));
}
