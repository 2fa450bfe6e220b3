using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Formats.Tests.Spreadsheets;

public class VoterSheetTests
{
    private readonly VoterSheet _reader = new();

    [Theory]
    [InlineData("ann@example.org\nbo@example.org")]
    [InlineData("Email\nann@example.org\nbo@example.org")]
    [InlineData("Residents of the town\n\nE-mail\nANN@example.org;\nmailto:bo@example.org\nTotal: 2")]
    [InlineData("Lee, Ann <ann@example.org>\n\"Bo\" <bo@example.org>")]
    [InlineData("Ann;ann@example.org\nBo;bo@example.org")]
    [InlineData("Nimi;Sähköposti\nAnn;ann@example.org\nBo;bo@example.org")]
    [InlineData(
        "First Name,E-mail Type,E-mail Address,E-mail 2 Address\n"
            + "Ann,SMTP,ann@example.org,x@example.org\nBo,SMTP,bo@example.org\u200B,"
    )]
    [InlineData("Lp.;Adres e-mail\n1;ann@example.org\n2;bo@example.org\nRazem;2")]
    public void A_list_of_addresses_reads_the_same_however_it_was_saved(string text) =>
        Assert.Equal(
            [(null, "ann@example.org"), (null, "bo@example.org")],
            _reader.Try(text).Clean().Select(row => (row.ResidentId, row.Email))
        );

    [Theory]
    [InlineData("Resident ID,Email,First name,Surname,Ward,Language", "Polish")]
    [InlineData("PESEL,E-mail,Imię,Nazwisko,Dzielnica,Język", "polski")]
    [InlineData("Identifiant,Courriel,Prénom,Nom,Quartier,Langue", "pl-PL")]
    [InlineData("DNI,Correo electrónico,Nombre,Apellidos,Barrio,Idioma", "Polaco")]
    [InlineData("CPF,Endereço de e-mail,Nome,Sobrenome,Bairro,Língua", "PL")]
    [InlineData("Einwohnernummer,E-Mail-Adresse,Vorname,Name,Stadtteil,Sprache", "Polnisch")]
    public void Headers_are_known_in_six_languages(string header, string language) =>
        Assert.Equal(
            [new VoterRow(2, "007", "ann@example.org", "Ann Suma", "North", "pl")],
            _reader.Try($"{header}\n007,ann@example.org,Ann,Suma,North,{language}").Clean()
        );

    [Fact]
    public void Rows_that_repeat_a_voter_make_one_voter()
    {
        var result = _reader.Try(
            "id,email,district\nA1,,north\na1,ann@example.org,\n,Ann@Example.org,North.\nB2,,North"
        );

        Assert.Equal(
            [
                new VoterRow(2, "A1", "ann@example.org", District: "North"),
                new VoterRow(5, "B2", null, District: "North"),
            ],
            result.Clean()
        );
        Assert.Equal([3, 4], result.Notes.Select(note => note.Row));
    }

    [Fact]
    public void Every_problem_is_listed_at_once() =>
        _reader
            .Try(
                """
                id;email;district
                1;ann@example.org;North
                2;ann@example.org;North
                1;other@example.org;North
                1;ann@example.org;South
                ;;North
                5;bo at example.org;North
                6;a@example.org, b@example.org;North
                8,50101E+10;;North
                7;cy@example.org;North
                7;ann@example.org;North
                9;di@example;North
                """
            )
            .AssertProblems(
                (3, "cannot share"),
                (4, "another email"),
                (5, "district \"North\""),
                (6, "neither"),
                (7, "not an email address"),
                (8, "more than one"),
                (9, "Format the column as text"),
                (11, "that of row 10"),
                (12, "not an email address")
            );

    [Fact]
    public void An_id_that_starts_like_a_total_is_a_voter() =>
        Assert.Equal(
            ["SUM-1", "SUM-2"],
            _reader.Try("id\nSUM-1\nSUM-2\nTotal: 2").Clean().Select(row => row.ResidentId)
        );

    [Fact]
    public void A_roll_with_neither_ids_nor_addresses_is_refused() =>
        _reader.Try("No.,Name,District\n1,Ann,North").AssertProblems((1, "email or the resident id"));

    [Fact]
    public void A_long_roll_reports_rising_progress()
    {
        var roll = SheetWriter.Csv(
            new Worksheet("", ["email"], Enumerable.Range(0, 20_000).Select(i => new object[] { $"v{i}@example.org" }))
        );
        var shares = new List<double>();

        Assert.Equal(20_000, _reader.Read(roll, progress: shares.Add).Clean().Count);
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0.9, 1);
    }

    [Fact]
    public void A_roll_past_the_limit_of_rows_is_refused() =>
        _reader
            .Try("id\n" + string.Concat(Enumerable.Repeat("1\n", SheetLimits.Rows)))
            .AssertProblems((SheetLimits.Rows + 1, "2,000,000 rows"));
}
