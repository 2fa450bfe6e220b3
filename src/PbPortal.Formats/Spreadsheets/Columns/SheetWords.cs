using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;
using PbPortal.Formats.Text;

namespace PbPortal.Formats.Spreadsheets.Columns;

/// <summary>
/// Compares headers and labels whatever their case, accents and punctuation, in English, Polish, French, Spanish,
/// Portuguese and German.
/// </summary>
internal static partial class SheetWords
{
    private const int LongestFolded = 200;

    // Words that say nothing about which column this is: "Estimated total cost of the project in EUR" is "cost".
    private static readonly FrozenSet<string> Fillers = Set(
        "the of in s and project projects proposal estimated estimate total requested voter voters resident"
            + " citizen w i projekt projektu projektow zadanie zadania wniosku szacunkowy szacowany szacunkowa"
            + " szacowana calkowity calkowita laczny realizacji mieszkanca wyborcy de du des d l la le en et projet"
            + " projets estime estimee estimatif previsionnel electeur habitant del el y proyecto proyectos propuesta"
            + " estimado estimada votante do da em projeto projecto projetos proposta eleitor der und projekts"
            + " projektes vorschlag geschatzte geschatzter gesamt work works scheme proj inwestycji przedsiewziecia"
            + " operation proposition actuacion obra iniciativa massnahme vorhabens eur euro euros pln zl usd gbp brl"
            + " chf ht ttc net gross netto brutto vat iva incl excl"
    );

    private static readonly FrozenSet<string> Totals = Set(
        "total totals totaux totales totais subtotal sum razem suma ogolem lacznie somme soma summe gesamt"
            + " gesamtsumme insgesamt zwischensumme gesamtkosten gesamtbetrag gesamtergebnis ergebnis teilergebnis"
            + " subtotals laczny laczna podsumowanie"
    );

    private static readonly FrozenSet<string> BesideTotal = Set(
        "grand sub sous general generale geral overall cost costs amount value budget requested estimated of"
            + " all projects voters ballots koszt koszty kosztow kwota wartosc projektow zadan koncowa netto brutto"
            + " zl pln cout montant des projets ht ttc coste importe presupuesto de los proyectos custo valor dos"
            + " projetos kosten aller projekte eur chf"
    );

    // What a list says under its total.
    private static readonly FrozenSet<string> Balances = Set(
        "budget available remaining remainder balance difference left vat gst budzet pula dostepna pozostalo"
            + " pozostaje roznica limit reste solde disponible enveloppe tva presupuesto resto restante saldo"
            + " diferencia iva orcamento disponivel diferenca rest restbudget verfugbar differenz mwst"
    );

    private static readonly FrozenSet<string> Multiples = Set(
        "thousand thousands million millions k m keur meur teur 000 000s 1000 1000s tys tysiace tysiacach mln"
            + " milliers mille miles mil millones milhares milhoes tsd tausend mio millionen tysiecy milionach tchf"
            + " tfr kchf mchf mrd billion billions bn lakh lakhs lac lacs crore crores cr"
    );

    private static readonly string[] CompoundStarts = ["projekt", "project", "gesamt"];

    /// <summary>The words of a list that is written with spaces between them.</summary>
    public static string[] List(string words) => words.Split(' ');

    /// <summary>Lower-case words without accents, with one space between them.</summary>
    public static string Fold(string text)
    {
        var start = text.Length > LongestFolded ? text[..LongestFolded] : text;
        var folded = new StringBuilder();
        var previous = ' ';
        foreach (var c in Accents.Remove(CellText.Clean(start), NormalizationForm.FormKD))
        {
            if (char.IsLetterOrDigit(c) || c == '#')
            {
                var startsWord = !char.IsLetterOrDigit(previous) || (char.IsUpper(c) && char.IsLower(previous));
                folded.Append(startsWord && folded.Length > 0 ? " " : "").Append(char.ToLowerInvariant(c));
            }

            previous = c;
        }

        return Accents.SpellOut(folded.ToString(), only: "łß");
    }

    /// <summary>A header without its brackets and spaces, and then also without its fillers.</summary>
    public static HeaderKey Key(string header)
    {
        var bracket = header.AsSpan().IndexOfAny("([（");
        var words = Fold(bracket > 0 ? header[..bracket] : header).Split(' ');
        var telling = words.Where(word => !Fillers.Contains(word)).Select(WithoutCompoundStart);
        return new HeaderKey(Whole: string.Concat(words), Essence: string.Concat(telling));
    }

    /// <summary>Whether a cell says "total" and no more.</summary>
    public static bool IsTotal(string cell)
    {
        if (cell.Length is < 3 or > 40)
        {
            return false;
        }

        var words = Fold(cell).Split(' ');
        return words.Any(Totals.Contains) && words.All(word => Totals.Contains(word) || BesideTotal.Contains(word));
    }

    /// <summary>Whether a cell says "total" of something, such as a district.</summary>
    public static bool StartsWithTotal(string cell) =>
        Fold(cell).Split(' ').SkipWhile(BesideTotal.Contains).Take(1).Any(Totals.Contains);

    /// <summary>Whether a cell has the word "total" anywhere, as "North total" and "Total makeover" do.</summary>
    public static bool MentionsTotal(string cell) => Fold(cell).Split(' ').Any(Totals.Contains);

    /// <summary>Whether a cell says no more than "budget", "remaining", "VAT" or the like.</summary>
    public static bool IsBalance(string cell)
    {
        var words = Fold(cell).Split(' ').Where(word => word.Any(char.IsLetter)).ToList();
        return words.Count > 0 && words.TrueForAll(Balances.Contains);
    }

    /// <summary>
    /// Whether a header says that its amounts are thousands or millions. A ceiling, as in "max. 100 000", does not.
    /// </summary>
    public static bool NamesMultiple(string header) =>
        WordsAboutMoney(Ceiling().Replace(header, " ")).Any(Multiples.Contains);

    /// <summary>Whether a sentence says "in thousands" or the like. "A budget of 5 million" does not.</summary>
    public static bool SaysInMultiples(string remark)
    {
        var words = WordsAboutMoney(remark);
        for (var i = 0; i < words.Length; i++)
        {
            if (words[i] is not ("in" or "w" or "en" or "em"))
            {
                continue;
            }

            // India puts the currency between, as in "in Rs lakh".
            var unit = words.Skip(i + 1).FirstOrDefault(next => next is not ("rs" or "inr"));
            if (unit is not null && Multiples.Contains(unit))
            {
                return true;
            }
        }

        return false;
    }

    // Folding would drop the sign of T€, which is German for thousands of euros.
    private static string[] WordsAboutMoney(string text) =>
        Fold(text.Replace("T€", " teur ", StringComparison.Ordinal)).Split(' ');

    private static string WithoutCompoundStart(string word) =>
        Array.Find(CompoundStarts, start => word.StartsWith(start, StringComparison.Ordinal)) is { } start
            ? word[start.Length..]
            : word;

    [GeneratedRegex(
        @"\b(?:ma[xk]\w*|máx\w*|min\w*|limit|up to|do|bis|hasta|até|jusqu.à)[.: ]*\p{Sc}?[0-9][0-9 .,']*\p{L}*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Ceiling();

    private static FrozenSet<string> Set(string words) => List(words).ToFrozenSet(StringComparer.Ordinal);
}
