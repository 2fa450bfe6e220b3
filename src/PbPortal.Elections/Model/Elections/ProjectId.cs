using System.Globalization;

namespace PbPortal.Elections.Model;

/// <summary>
/// A project's key in the database, as stored ballots, forms and addresses name it. It has its own type so that it
/// cannot be taken for the project's place in its budget's list, by which the count names it.
/// </summary>
public readonly record struct ProjectId(int Value)
{
    /// <summary>Null if the text is not a whole number.</summary>
    public static ProjectId? Read(string? text) => TryParse(text, out var id) ? id : null;

    /// <summary>Leaves out the texts that are not whole numbers.</summary>
    public static IEnumerable<ProjectId> ReadEach(IEnumerable<string?> texts) => texts.Select(Read).OfType<ProjectId>();

    /// <summary>Lets an endpoint take one from its route.</summary>
    public static bool TryParse(string? text, out ProjectId id)
    {
        var isNumber = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value);
        id = new ProjectId(value);
        return isNumber;
    }

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
