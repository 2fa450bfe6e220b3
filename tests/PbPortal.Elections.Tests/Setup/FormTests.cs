using System.Globalization;
using PbPortal.Counting;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections.Tests.Setup;

public sealed class FormTests
{
    [Theory]
    [InlineData("12500", 1_250_000)]
    [InlineData(" 12 500,5 ", 1_250_050)]
    [InlineData("12,500", 1_250_000)]
    [InlineData("12.500,75", 1_250_075)]
    [InlineData("€1,250,000.10", 125_000_010)]
    [InlineData("0.29", 29)]
    [InlineData("10000000000", 1_000_000_000_000)]
    public void An_amount_is_read_as_it_was_meant_and_comes_back_from_a_form_unchanged(string typed, long hundredths)
    {
        var reader = new FieldReader();

        Assert.Equal(hundredths, reader.Money("Cost", typed, "EUR"));
        Assert.Equal(hundredths, reader.Money("Cost", FieldReader.Typed(hundredths), "EUR"));
        Assert.Empty(reader.Outcome.Problems);
    }

    [Theory]
    [InlineData("12.500", "EUR", "two ways")]
    [InlineData("12,500", "TND", "two ways")]
    [InlineData("1.2345", "EUR", "two decimals")]
    [InlineData("50k", "EUR", "not an amount")]
    [InlineData("1,5 mln", "EUR", "not an amount")]
    [InlineData("100-200", "EUR", "not an amount")]
    [InlineData("12 34", "EUR", "not an amount")]
    [InlineData("-5", "EUR", "negative")]
    [InlineData("500 zł", "EUR", "are in EUR")]
    [InlineData("99999999999999999999999999", "EUR", "the most is")]
    [InlineData("", "EUR", "needed")]
    public void An_amount_that_could_be_misread_is_refused_with_the_cause(string typed, string currency, string cause)
    {
        var reader = new FieldReader();

        reader.Money("Cost", typed, currency);

        Assert.Contains(cause, Assert.Single(reader.Outcome.Problems), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Europe/Warsaw", "2027-06-30", null, "2027-06-29T22:00Z", "2027-06-30T22:00Z")]
    [InlineData("Europe/Warsaw", "2027-01-31", "18:00", "2027-01-31T17:00Z", "2027-01-31T17:00Z")]
    [InlineData("Europe/Warsaw", "2027-03-28", null, "2027-03-27T23:00Z", "2027-03-28T22:00Z")]
    [InlineData("Europe/Warsaw", "2027-10-31", "02:30", "2027-10-31T00:30Z", "2027-10-31T01:30Z")]
    [InlineData("Europe/Dublin", "2027-10-31", "01:30", "2027-10-31T00:30Z", "2027-10-31T01:30Z")]
    [InlineData("America/Sao_Paulo", "2018-11-03", null, "2018-11-03T03:00Z", "2018-11-04T03:00Z")]
    [InlineData("America/Sao_Paulo", "2018-11-04", null, "2018-11-04T03:00Z", "2018-11-05T02:00Z")]
    [InlineData("America/Sao_Paulo", "2018-02-17", null, "2018-02-17T02:00Z", "2018-02-18T03:00Z")]
    public void Dates_are_read_on_the_zones_clocks_and_the_last_day_is_included(
        string id,
        string day,
        string? time,
        string opens,
        string closes
    )
    {
        var (zone, typed, reader) = (
            TimeZoneInfo.FindSystemTimeZoneById(id),
            new ZonedTime { Day = day, Time = time },
            new FieldReader()
        );

        var (opening, deadline) = (typed.ReadOpening(reader, zone), typed.ReadDeadline(reader, zone));

        Assert.Equal(DateTimeOffset.Parse(opens, CultureInfo.InvariantCulture), opening);
        Assert.Equal(DateTimeOffset.Parse(closes, CultureInfo.InvariantCulture), deadline);
        Assert.Equivalent(typed, ZonedTime.OfOpening(opening, zone));
        Assert.Equivalent(typed, ZonedTime.OfDeadline(deadline, zone));
    }

    [Theory]
    [InlineData("2027-03-28", "02:30", "the clocks go forward")]
    [InlineData("2027-02-30", null, "a whole date")]
    [InlineData("0027-06-30", null, "a whole date")]
    [InlineData("2027-06-30", "25:00", "as in 18:00")]
    public void A_time_that_does_not_exist_is_refused(string day, string? time, string cause)
    {
        var reader = new FieldReader();

        new ZonedTime { Day = day, Time = time }.ReadDeadline(
            reader,
            TimeZoneInfo.FindSystemTimeZoneById("Europe/Warsaw")
        );

        Assert.Contains(cause, Assert.Single(reader.Outcome.Problems), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3", "2", "100", "at least 3 projects and at most 2")]
    [InlineData("1", "3", "33", "cannot use the whole coin")]
    [InlineData("0", "5", "100", "Fewest projects")]
    [InlineData("1", "101", "100", "Most projects")]
    [InlineData("1", "5", "2.5", "Most cents")]
    public void Ballot_limits_that_no_ballot_can_meet_are_refused(string least, string most, string cap, string cause)
    {
        var form = SetupSteps.Form();
        (form.MinProjects, form.MaxProjects, form.MaxCents) = (least, most, cap);

        Assert.Contains(cause, Assert.Single(ProblemsOf(form)), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_rule_but_snw_can_be_chosen_and_has_a_sentence_of_its_own()
    {
        var accepted = Enum.GetValues<Rule>()
            .Where(rule =>
            {
                var form = SetupSteps.Form();
                form.Rule = rule;
                return ProblemsOf(form).Count == 0;
            })
            .ToList();

        Assert.Equal([Rule.Snw], Enum.GetValues<Rule>().Except(accepted));
        Assert.Distinct(accepted.Select(rule => RuleGuide.Of(rule).Sentence));
        Assert.Equal(Rule.Mtc, new ElectionForm().Rule);
    }

    [Theory]
    [InlineData("Budżet Łodzi 2027", "budzet-lodzi-2027")]
    [InlineData("  Orçamento — São João! ", "orcamento-sao-joao")]
    [InlineData("予算", "election")]
    public void A_title_gives_a_plain_slug(string title, string slug) => Assert.Equal(slug, Slugs.From(title));

    private static IReadOnlyList<string> ProblemsOf(ElectionForm form)
    {
        var reader = new FieldReader();
        form.WriteRules(new Election { Slug = "", Title = "" }, reader);
        return reader.Outcome.Problems;
    }
}
