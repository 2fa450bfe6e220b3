using System.Buffers;
using PbPortal.Formats.Spreadsheets.Columns;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets;

/// <summary>
/// A voter from a spreadsheet. She has a resident id, an email address in lower case, or both, and no other row has
/// either. <see cref="Language"/> is en, pl, fr, es or pt.
/// </summary>
public sealed record VoterRow(
    int Row,
    string? ResidentId,
    string? Email,
    string? Name = null,
    string? District = null,
    string? Language = null
);

/// <summary>Reads a roll of voters. Rows that repeat a voter are merged, unless they contradict one another.</summary>
public sealed class VoterSheet : SheetReader<VoterRow>
{
    internal const string DistrictHeaders = "district districtname dzielnica quartier distrito bezirk stadtbezirk";

    internal const string AreaHeaders =
        "ward neighbourhood neighborhood borough area zone osiedle okreg rejon solectwo arrondissement secteur barrio comuna zona bairro"
        + " freguesia stadtteil ortsteil wahlbezirk parish constituency osiedla dzielnicy regiao subprefeitura stadtkreis kreis";

    private const int MaxText = 200;

    private static readonly SearchValues<char> NotInAddress = SearchValues.Create(" \n\"(),:;<>[\\]");

    // What clerks and databases write for "has none". Taken for an id, it would make one voter of all who have it.
    private static readonly HashSet<string> Placeholders = new(
        @"-|--|---|–|—|?|n/a|n.a.|null|none|nil|nan|\N|unknown|brak|b/d|aucun|néant|n/d|s/n|ninguno|nenhum|keine|k.a.".Split(
            '|'
        ),
        StringComparer.OrdinalIgnoreCase
    );

    // A bare "No." is left out: it counts rows, and would join different people when a sorted list is imported again.
    private static readonly Field ResidentId = new(
        "id",
        "resident id",
        "id identifier identyfikator identifiant identificador idnumber nationalid personalid personalnumber pesel numerpesel nrpesel dni"
            + " nie nif cpf rut curp cedula"
            + " einwohnerid einwohnernummer wahlernummer personennummer residentnumber residentno voternumber voterno citizennumber"
            + " numermieszkanca nrmieszkanca"
            + " numeroelecteur nelecteur numerodelecteur numerodeeleitor numerodevotante electornumber electorno epic epicno epicnumber"
            + " titulodeeleitor tituloeleitor tituloeleitoral cartaocidadao nocartaocidadao dninie nifnie dninif ahvnr ahvnummer numeroavs navs",
        "cardnumber numerkarty nrkarty documento numerodocumento numeroidentificacion numeroidentificacao ausweisnummer studentid memberid"
    )
    {
        Decisive = true,
    };

    private static readonly Field Email = new(
        "email",
        "email",
        "email mail courriel correo emailaddress adresemail adresseemail adressemail adresseelectronique adressecourriel emailadresse"
            + " mailadresse"
            + " correoelectronico direccioncorreo direccioncorreoelectronico correioeletronico correioelectronico enderecoemail",
        "mel poczta pocztaelektroniczna"
    )
    {
        Decisive = true,
        MatchesPart = true,
        Fits = LooksLikeAddress,
        Recognises = LooksLikeAddress,
    };

    private static readonly Field Name = new(
        "name",
        "name",
        "fullname imienazwisko nazwiskoimie nomcomplet nomprenom prenomnom nombrecompleto nombreapellidos nomecompleto"
            + " vollstandigername",
        "name displayname nom nombre nome voter resident"
    );

    private static readonly Field FirstName = new(
        "first-name",
        "first name",
        "firstname givenname forename imie imiona prenom prenoms primeironome nomeproprio vorname"
    );

    private static readonly Field LastName = new(
        "last-name",
        "last name",
        "lastname surname familyname nazwisko nomfamille apellido apellidos sobrenome apelido nachname familienname"
    );

    private static readonly Field District = new("district", "district", DistrictHeaders, AreaHeaders)
    {
        MatchesPart = true,
        Parts =
            "ward borough neighbourhood neighborhood osiedle osiedla dzielnicy arrondissement barrio bairro freguesia stadtteil".Split(
                ' '
            ),
    };

    private static readonly Field Language = new(
        "language",
        "language",
        "language lang locale jezyk langue idioma lengua lingua sprache"
    )
    {
        MatchesPart = true,
    };

    private static readonly Dictionary<string, string> Languages = (
        (string[])
            [
                "en eng english angielski anglais ingles englisch",
                "pl pol polish polski polonais polaco polones polnisch",
                "fr fra fre french francuski francais frances franzosisch",
                "es spa spanish hiszpanski espagnol espanol castellano espanhol spanisch",
                "pt por portuguese portugalski portugais portugues portugiesisch",
            ]
    )
        .SelectMany(names => names.Split(' ').Select(name => (name, names[..2])))
        .ToDictionary();

    internal override string Noun => "voters";

    internal override string Guide =>
        "One row for each voter, with a resident id, an email address or both. Name, district and language are optional.";

    internal override IReadOnlyList<Field> Fields { get; } =
    [ResidentId, Email, Name, FirstName, LastName, District, Language];

    internal override Worksheet Template =>
        new("Voters", ["Resident id", "Email", "Name", "District", "Language"], []) { TextColumns = [0] };

    internal override (string Label, string? Value)[] Describe(VoterRow row) =>
        [
            ("Resident id", row.ResidentId),
            ("Email", row.Email),
            ("Name", row.Name),
            ("District", row.District),
            ("Language", row.Language),
        ];

    // Mail programs copy a list of addresses as one line.
    private protected override Sheet Arrange(Sheet sheet) =>
        sheet.Rows is [{ Filled: > 1 } line] && line.Cells.All(cell => cell.Length == 0 || LooksLikeAddress(cell))
            ? sheet with
            {
                Rows =
                [
                    .. line.Cells.Where(cell => cell.Length > 0).Select(cell => new SheetRow(line.Number, [cell], 1)),
                ],
            }
            : sheet;

    private protected override List<VoterRow> ReadRows(Table table)
    {
        if (!table.Has(ResidentId) && !table.Has(Email))
        {
            table.Problem(
                table.HeaderRow,
                "No column was found for the email or the resident id. Choose one, or give it the header \"email\" or \"resident id\"."
            );
            return [];
        }

        if (
            !table.Has(District)
            && Enumerable
                .Range(0, table.Header.Length)
                .Except(table.Columns.Values)
                .Any(other => table.Cells(other).Any())
        )
        {
            table.Note(table.HeaderRow, "No column was taken for the district. If the file has one, choose it.");
        }

        var roll = new Roll(table);
        var languages = new Dictionary<string, string?>();
        foreach (var row in table.Rows())
        {
            if (IsTotal(table, row))
            {
                table.Note(row.Number, "This totals row was left out.");
                continue;
            }

            if (table.NumbersColumns(row))
            {
                table.Note(row.Number, "This row numbers the columns and was left out.");
                continue;
            }

            var before = table.Problems.Count;
            var (email, shownName) = ReadAddress(table, row);
            var voter = new VoterRow(
                row.Number,
                Given(table.Id(row, ResidentId, MaxText)),
                email,
                ReadName(table, row) ?? shownName,
                Given(table.Label(row, District, MaxText)),
                ReadLanguage(table, row, languages)
            );
            if (table.Problems.Count == before)
            {
                roll.Add(voter);
            }
        }

        return roll.Voters;
    }

    private static string? Given(string? cell) => cell is null || Placeholders.Contains(cell) ? null : cell;

    private static bool LooksLikeAddress(string cell) =>
        cell.IndexOf('@') is > 0 and var at && cell.IndexOf('.', at) > 0;

    private static bool IsTotal(Table table, SheetRow row)
    {
        var (id, email) = (row[table.Column(ResidentId)], row[table.Column(Email)]);
        if (email.Contains('@'))
        {
            return false;
        }

        // Beside an id, "Suma" is somebody's name.
        return id.Length == 0
            ? Words.StartsWithTotal(email) || (!email.Any(char.IsLetter) && row.Cells.Any(Words.IsTotal))
            : (char.IsLetter(id[0]) && Words.IsTotal(id.Split(':')[0])) || Words.IsTotal(email);
    }

    private static string? ReadName(Table table, SheetRow row)
    {
        var (name, first, last) = (
            table.Text(row, Name, MaxText),
            table.Text(row, FirstName, MaxText),
            table.Text(row, LastName, MaxText)
        );

        // Beside one of the two halves, "Name" is the other half, unless it already holds both.
        return (name, first, last) switch
        {
            (not null, not null, null) when !name.Split(' ').Contains(first) => $"{first} {name}",
            (not null, null, not null) when !name.EndsWith(last, StringComparison.Ordinal) => $"{name} {last}",
            (null, not null, not null) => $"{first} {last}",
            _ => name ?? first ?? last,
        };
    }

    /// <summary>Takes an address bare, as a mailto link, or as mail programs copy it: Name &lt;address&gt;.</summary>
    private static (string? Email, string? Name) ReadAddress(Table table, SheetRow row)
    {
        var cell = row[table.Column(Email)];
        if (Given(cell) is null or "")
        {
            return default;
        }

        var address = cell.TrimEnd(';', ',', ' ').Trim('\'', '"');
        string? name = null;
        if (
            address.EndsWith('>')
            && address.LastIndexOf('<') is >= 0 and var open
            && !address.AsSpan(0, open).Contains('>')
        )
        {
            name =
                address[..open].Trim(' ', '"', '\'') is { Length: > 0 and <= MaxText } shown && !shown.Contains('@')
                    ? shown
                    : null;
            address = address[(open + 1)..^1].Trim();
        }

        address = address.ToLowerInvariant();
        address = address.StartsWith("mailto:", StringComparison.Ordinal) ? address["mailto:".Length..] : address;
        if (!IsAddress(address))
        {
            table.Problem(
                row.Number,
                address.AsSpan().Count('@') > 1 && address.AsSpan().ContainsAny(NotInAddress)
                    ? $"{CellText.Quoted(cell)} holds more than one email address."
                    : $"{CellText.Quoted(cell)} is not an email address."
            );
        }

        return (address, name);
    }

    private static bool IsAddress(string address) =>
        address.Length <= 254
        && !address.AsSpan().ContainsAny(NotInAddress)
        && !address.Contains("..", StringComparison.Ordinal)
        && address.Split('@') is [[not '.', ..] and [.., not '.'], [not '.', .., not '.'] domain]
        && domain.Contains('.')
        && domain.All(c => char.IsLetterOrDigit(c) || c is '.' or '-');

    private static string? ReadLanguage(Table table, SheetRow row, Dictionary<string, string?> known)
    {
        var cell = row[table.Column(Language)];
        if (!known.TryGetValue(cell, out var language))
        {
            known[cell] = language = Languages.GetValueOrDefault(Words.Fold(cell).Split(' ')[0]);
            if (language is null && cell.Length > 0)
            {
                table.Note(
                    row.Number,
                    $"The portal is not in {CellText.Quoted(cell)}, so voters with this language get the election's own."
                );
            }
        }

        return language;
    }
}
