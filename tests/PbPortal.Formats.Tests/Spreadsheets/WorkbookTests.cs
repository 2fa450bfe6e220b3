using System.Buffers.Binary;
using System.Text;
using PbPortal.Formats.Spreadsheets;

namespace PbPortal.Formats.Tests.Spreadsheets;

public class WorkbookTests
{
    private const string FirstSheet = "xl/worksheets/sheet1.xml";

    private static readonly Worksheet Projects = new(
        "North",
        ["Id", "Name", "Cost", "District"],
        [
            [7, "Pond", 1.25, "North"],
            ["008", "Path", 0.1 + 0.2, null],
        ]
    );

    private readonly ProjectSheet _reader = new();

    [Fact]
    public void A_number_cell_is_never_ambiguous()
    {
        var file = SheetWriter.Xlsx(
            Projects with
            {
                Rows =
                [
                    [1, "Pond", 1.234],
                    [2, "Path", "1.250,50"],
                    [3, "Oak", 0.1 + 0.2],
                ],
            }
        );

        Assert.Equal([123L, 125_050L, 30L], _reader.Read(file).Clean().Select(row => row.Cost));
    }

    [Fact]
    public void Formulas_give_their_values_merged_cells_fill_down_and_formats_keep_leading_zeros()
    {
        var file = SheetWriter
            .Xlsx(Projects)
            .Edit(FirstSheet, "<v>1.25</v>", "<f>5/4</f><v>1.25</v>")
            .Edit(
                FirstSheet,
                "</sheetData>",
                """</sheetData><mergeCells count="1"><mergeCell ref="D2:D3"/></mergeCells>"""
            )
            .Edit(FirstSheet, """<c r="A2" """, """<c r="A2" s="2" """)
            .Edit(
                "xl/styles.xml",
                "<fonts",
                """<numFmts count="1"><numFmt numFmtId="164" formatCode="000"/></numFmts><fonts"""
            )
            .Edit("xl/styles.xml", "numFmtId=\"49\" fontId=\"1\"", "numFmtId=\"164\" fontId=\"1\"");

        Assert.Equal(
            [("007", 125L, "North"), ("008", 30L, "North")],
            _reader.Read(file).Clean().Select(row => (row.Id, row.Cost, row.Budget))
        );
    }

    [Fact]
    public void A_failed_formula_is_a_problem_and_not_an_empty_cell()
    {
        var file = SheetWriter
            .Xlsx(
                Projects with
                {
                    Rows =
                    [
                        [1, "Pond", 5, 404],
                    ],
                }
            )
            .Edit(FirstSheet, "t=\"n\"><v>404", "t=\"e\"><v>#N/A");

        _reader.Read(file).AssertProblems((2, "spreadsheet error #N/A"));
    }

    [Fact]
    public void An_id_that_became_a_date_is_refused()
    {
        var file = SheetWriter
            .Xlsx(Projects)
            .Edit(FirstSheet, """<c r="A2" t="n"><v>7""", """<c r="A2" s="2"><v>46024""")
            .Edit("xl/styles.xml", "numFmtId=\"49\" fontId=\"1\"", "numFmtId=\"14\" fontId=\"1\"");

        _reader.Read(file).AssertProblems((2, "turned the id into \"2026-01-02\""));
    }

    [Fact]
    public void The_sheet_with_the_list_is_found_and_two_such_sheets_need_a_choice()
    {
        var notes = new Worksheet(
            "Read me",
            ["Fill in the next sheet"],
            [
                ["Name", "the project's title"],
            ]
        );
        var two = SheetWriter.Xlsx(
            Projects,
            Projects with
            {
                Name = "South",
                Rows =
                [
                    [1, "Oak", 5],
                ],
            }
        );

        Assert.Equal(2, _reader.Read(SheetWriter.Xlsx(notes, Projects)).Clean().Count);
        _reader.Read(two).AssertProblems((0, "\"North\", \"South\""));
        Assert.Equal("Oak", _reader.Read(two, new SheetChoices { Sheet = "south" }).Clean()[0].Name);
        Assert.Equal(
            "Oak",
            _reader
                .Read(two.Edit("xl/workbook.xml", "name=\"North\"", "name=\"North\" state=\"hidden\""))
                .Clean()[0]
                .Name
        );
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_or_spans_too_much_is_refused()
    {
        var large = SheetWriter.Xlsx(Projects);
        BinaryPrimitives.WriteInt32LittleEndian(
            large.AsSpan(large.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            SheetLimits.UnpackedBytes
        );
        var sparse = SheetWriter
            .Xlsx(Projects)
            .Edit(FirstSheet, "</sheetData>", """<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>""");

        _reader.Read(large).AssertProblems((0, "Unpacked"));
        _reader.Read(sparse).AssertProblems((0, "200,000,000"));
    }

    [Fact]
    public void The_templates_have_headers_that_their_readers_know()
    {
        var voters = new VoterSheet();
        var project = _reader.Template with
        {
            Rows =
            [
                ["1", "Pond", 5, "Deep", "Green", "Mill Lane", "North", "Plot"],
            ],
        };
        var voter = voters.Template with
        {
            Rows =
            [
                ["1", "ann@example.org", "Ann", "North", "fr"],
            ],
        };

        Assert.Equal(
            [new ProjectRow(2, "1", "Pond", 500, "Deep", "Green", "Mill Lane", "North", "Plot")],
            _reader.Read(SheetWriter.Xlsx(project)).Clean()
        );
        Assert.Equal(
            [new VoterRow(2, "1", "ann@example.org", "Ann", "North", "fr")],
            voters.Read(SheetWriter.Csv(voter)).Clean()
        );
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+48 lamps", "'+48 lamps")]
    [InlineData("-x", "'-x")]
    [InlineData("@home, \"at last\"", "\"'@home, \"\"at last\"\"\"")]
    [InlineData("a;=1+1", "\"a;'=1+1\"")]
    [InlineData("<b>_x0041_ & co", "<b>_x0041_ & co")]
    public void Exported_text_never_becomes_a_formula_and_imports_as_it_was(string name, string inCsv)
    {
        var sheet = new Worksheet(
            "a/b",
            ["name", "cost", "change"],
            [
                [name, 12.5m, -3],
            ]
        );
        var (csv, xlsx) = (SheetWriter.Csv(sheet), SheetWriter.Xlsx(sheet, sheet with { Rows = [] }));

        Assert.Equal($"\uFEFFname,cost,change\r\n{inCsv},12.5,-3\r\n", Encoding.UTF8.GetString(csv));
        Assert.DoesNotContain("<f", Sheets.Part(xlsx, FirstSheet), StringComparison.Ordinal);
        Assert.Contains("name=\"a b (2)\"", Sheets.Part(xlsx, "xl/workbook.xml"), StringComparison.Ordinal);
        Assert.Equal(name, _reader.Read(csv).Clean()[0].Name);
        Assert.Equal(name, _reader.Read(xlsx).Clean()[0].Name);
    }

    [Fact]
    public void A_damaged_spreadsheet_gives_rows_or_problems_and_never_an_exception()
    {
        List<byte[]> samples =
        [
            .. Directory
                .GetFiles(TestFiles.Spreadsheets, "*-*")
                .Order(StringComparer.Ordinal)
                .Select(File.ReadAllBytes),
            SheetWriter.Xlsx(Projects),
            "ballot,1,2,total\n1,5,x,5\n2,,3,3"u8.ToArray(),
            "ballot;project;points\n1;1,2;5,5\n;3;1"u8.ToArray(),
        ];
        var random = new Random(5);
        for (var run = 0; run < 1_500; run++)
        {
            var file = Damage.Apply(samples[run % samples.Count], random);
            AssertAnswers(_reader.Read(file));
            AssertAnswers(new VoterSheet().Read(file));
            AssertAnswers(new PaperBallotSheet(run % 2 == 0 ? null : ["1", "2", "3"]).Read(file));
        }

        static void AssertAnswers<TRow>(SheetResult<TRow> result) =>
            Assert.True(result.Rows.Count + result.Problems.Count > 0);
    }
}
