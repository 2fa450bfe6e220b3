using System.Text;
using PbPortal.Formats.Spreadsheets;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Tests.Spreadsheets;

/// <summary>Lists with the habits of offices in several countries.</summary>
public class ClerksListsTests
{
    private readonly ProjectSheet _projects = new();
    private readonly VoterSheet _voters = new();

    [Theory]
    [InlineData("Nazwa;Koszt\nPond;12000\nPath;45500\nŁączny koszt projektów;57500")]
    [InlineData("Nom;Coût\nPond;12000\nPath;45500\nMontant total HT;57500\nTVA 20 %;11500\nTotal TTC;69000")]
    [InlineData("Nombre;Importe\nPond;12000\nPath;45500\nImporte total;57500")]
    [InlineData("Nome;Valor\nPond;12000\nPath;45500\nValor total;57500")]
    [InlineData("Name;Kosten\nPond;12000\nPath;45500\nGesamtergebnis;57500\nBudget;90000\nRest;32500\n\nStand: Juni")]
    [InlineData("Name,Cost\nPond,12000\nPath,45500\nNorth Total,57500\nGrand Total,57500")]
    [InlineData("Name,Cost\nPond,12000\nPath,45500\nTotal (2 projects),50000")]
    [InlineData("Name,Cost\nTotal,57500\nPond,12000\nPath,45500")]
    [InlineData("id;name;cost\n1;Pond;12000\n2;Path;45500\n;Yhteensä;57500")]
    [InlineData("id;name;cost\n1;Pond;12000\nSOUTH;;\n2;Path;45500\n\nPrepared by the clerk\nPage 1 of 1")]
    [InlineData("Nazwa;Dzielnica;Koszt\n1;2;3\nPond;Wola;12000\nPath;Wola;45500")]
    [InlineData("A budget of 5 million in 2027\nName;Cost (max. 100 000)\nPond;12000\nPath;45500")]
    [InlineData("name,cost\nPond,\"12,000\"\nPath,45500")]
    [InlineData("name;cost\nPond;12.000\nPath;45.500")]
    [InlineData("name\tcost\nPond\t12,000\nPath\t45,500")]
    [InlineData("Sl. No.,Name of the Work,Amount (Rs.)\n1,Pond,\"Rs. 12,000/-\"\n2,Path,\"₹45,500/- only\"")]
    [InlineData("Name;Kosten\nPond;SFr. 12'000.—\nPath;45'500 Franken")]
    [InlineData("Nom de l'opération;Budget alloué\nPond;12 000 € H.T.\nPath;45 500€00")]
    [InlineData("Proyecto;Presupuesto previsto\nPond;12.000,00 € (IVA incluido)\nPath;45.500 euros")]
    [InlineData("name;cost\nPond;$12000\nPath;45500 CAD")]
    [InlineData("Nazwa;Roczny koszt utrzymania;Kwota po weryfikacji\nPond;100;12000\nPath;200;45500")]
    [InlineData("\"id,name,cost\"\n\"1,Pond,12000\"\n\"2,Path,\"\"45,500\"\"\"")]
    [InlineData("id,name,cost,description;;\n1,Pond,12000,deep; wide; blue\n2,Path,45500,;;")]
    [InlineData("name;cost,\nPond;12000,00\nPath;45500,")]
    public void The_same_two_projects_are_read(string text) =>
        Assert.Equal(
            [("Pond", 1_200_000L), ("Path", 4_550_000L)],
            _projects.Try(text).Clean().Select(row => (row.Name, row.Cost))
        );

    [Theory]
    [InlineData("Nazwa;Koszt\nStaw;100\nRazem;2500\nLas;200", 3, "a project or a total")]
    [InlineData("name;cost\nPond;100\nTotal makeover;100\nPath;5", 3, "a project or a total")]
    [InlineData("name;cost\nPond;100\nPath;250\nOak;7\nYhteensä;357", 5, "a project or a total")]
    [InlineData("Name,Estimated Cost (Rs. in Lakhs)\nRoad,12.50", 1, "thousands or millions")]
    [InlineData("Name,Amount (₹ Cr)\nRoad,1.2", 1, "thousands or millions")]
    [InlineData("Name;Kosten (T€)\nTeich;12", 1, "thousands or millions")]
    [InlineData("Name;Kosten in TCHF\nTeich;12", 1, "thousands or millions")]
    [InlineData("Alle Angaben in Tsd. Euro\nName;Kosten\nTeich;12", 1, "thousands or millions")]
    [InlineData("Lp.;Nazwa;Koszt\n1;Staw;12\nKwoty podano w tys. zł", 3, "thousands or millions")]
    [InlineData("name;cost\nPond;1250.50\nPath;12.000", 3, "could be 12 or 12000")]
    [InlineData("name;cost\nPond;1 200,50\nPath;12,500", 3, "could be 12500 or 12.5")]
    [InlineData("name;cost\nPond;1,23457E+11", 2, "lost digits")]
    [InlineData("name;cost\nPond;$100\nPath;100 €", 3, "another currency")]
    [InlineData("name;cost\nPond;100 €\nPath;100 Kč", 3, "another currency")]
    [InlineData("name,cost,description\nPond,12,500\nPath,400,Long", 2, "next cell")]
    [InlineData("id;name;cost\n1;\"Pond;100\n2;Pipe 5\";200", 2, "next row")]
    [InlineData("Name;Cost centre;Funds\nPond;4410;12000", 1, "No column was found for the cost")]
    [InlineData("Name;Budget;Cost after review\nPond;500000;12000", 1, "could be the cost")]
    [InlineData("Name;Project;Cost\nBo Lee;Pond;5", 1, "could be the name")]
    public void What_could_be_misread_is_refused(string text, int row, string cause) =>
        _projects.Try(text).AssertProblems((row, cause));

    [Theory]
    [InlineData("name;cost\nPond;100\nRazem dla Woli;250\nTotal makeover;70")]
    [InlineData("id;name;cost\n1;Pond;100\n2;Razem;250\n3;Total makeover;350")]
    [InlineData("id;name;cost\n1;Pond;100\n2;Razem;100\n3;Path;5")]
    [InlineData("name;cost\nPond;100\nPath;200\nBudget;300")]
    public void A_project_is_not_dropped_for_its_name(string text) =>
        Assert.Equal(3, _projects.Try(text).Clean().Count);

    [Fact]
    public void A_subtotal_that_does_not_add_up_is_pointed_out() =>
        Assert.Equal(4, Assert.Single(_projects.Try("name;cost\nPond;100\nPath;200\nNorth total;290").Notes).Row);

    [Theory]
    [InlineData("Project")]
    [InlineData("Proj.-Nr.")]
    [InlineData("Nr na liście")]
    [InlineData("Nº de expediente")]
    [InlineData("S.No.")]
    public void Ids_are_found(string header) =>
        Assert.Equal("P1", _projects.Try($"{header};Name;Cost\nP1;Pond;5").Clean()[0].Id);

    [Theory]
    [InlineData("windows-1252", "Nom;Coût", "Fontaine à l’école")]
    [InlineData("windows-1250", "\uFEFFTytuł;Koszt", "Łąka i żłobek")]
    public void Utf8_that_was_opened_in_a_code_page_and_saved_again_is_restored(string page, string header, string name)
    {
        var damaged = CodePages.Find(page)!.GetString(Encoding.UTF8.GetBytes($"{header}\n{name};5"));

        Assert.Equal(name, Assert.Single(_projects.Try(damaged).Clean()).Name);
    }

    [Theory]
    [InlineData("Äußere Straße")]
    [InlineData("Âge d’or")]
    [InlineData("WĘŻE")]
    public void Sound_text_is_not_restored(string name) =>
        Assert.Equal(name, _projects.Try($"name;cost\n{name};5").Clean()[0].Name);

    [Fact]
    public void A_workbook_with_whole_lines_in_its_first_column_is_split()
    {
        var file = SheetWriter.Xlsx(
            new Worksheet(
                "List",
                ["id,name,cost"],
                [
                    ["1,\"Pond, deep\",12.5"],
                ]
            )
        );

        Assert.Equal([new ProjectRow(2, "1", "Pond, deep", 1250)], _projects.Read(file).Clean());
    }

    [Theory]
    [InlineData("ann@example.org; Bo <bo@example.org>;")]
    [InlineData("ann@example.org,bo@example.org")]
    [InlineData("id,email,district\nbrak,ann@example.org,NULL\nbrak,bo@example.org,-")]
    public void The_same_two_voters_are_read(string text) =>
        Assert.Equal(
            [(null, "ann@example.org", null), (null, "bo@example.org", null)],
            _voters.Try(text).Clean().Select(row => (row.ResidentId, row.Email, row.District))
        );

    [Theory]
    [InlineData("Elector Number;Ward No")]
    [InlineData("PESEL;Nazwa dzielnicy")]
    [InlineData("Título de eleitor;Nome do bairro")]
    [InlineData("AHV-Nr.;Stadtkreis")]
    public void A_numbered_district_is_one_however_it_is_written(string header) =>
        Assert.Equal(["1", "1", "1"], _voters.Try($"{header}\nA;01\nB;1\nC;1.0").Clean().Select(row => row.District));

    [Theory]
    [InlineData("123.456.789-09", "12345678909")]
    [InlineData("02070803628", "2070803628")]
    public void One_id_written_in_two_ways_does_not_make_two_voters(string first, string second) =>
        _voters.Try($"id;name\n{first};Ann\n{second};Ann").AssertProblems((3, "in row 2"));

    [Theory]
    [InlineData("Suma głosów")]
    [InlineData("Total points")]
    [InlineData("Nombre total de voix")]
    [InlineData("Total (2 ballots)")]
    public void A_totals_row_is_not_a_ballot(string label) =>
        Assert.Equal(
            ["SUM-1", "SUM-2"],
            new PaperBallotSheet(["P1", "P2"])
                .Try($"Ballot;P1;P2\nSUM-1;60;40\nSUM-2;;100\n{label};60;140")
                .Clean()
                .Select(row => row.Number)
        );

    [Theory]
    [InlineData("Spoiled,P1,P2\n,60,40\n,,100\n,60,140", 4, "sum of those above")]
    [InlineData("Ballot,Choice 1,Choice 2\n1,7,12", 1, "choices or ranks")]
    [InlineData("Ballot,Project,Rank\n1,P1,1\n1,P2,2", 1, "choices or ranks")]
    public void Numbers_that_are_not_a_voter_s_points_are_refused(string text, int row, string cause) =>
        new PaperBallotSheet().Try(text).AssertProblems((row, cause));

    [Fact]
    public void A_column_that_may_be_the_district_is_not_dropped_in_silence() =>
        Assert.Contains(_voters.Try("ann@example.org,North\nbo@example.org,South").Notes, note =>
            note.Message.Contains("district", StringComparison.Ordinal)
        );
}
