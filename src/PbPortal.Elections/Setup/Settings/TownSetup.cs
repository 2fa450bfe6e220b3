using Microsoft.EntityFrameworkCore;
using PbPortal.Elections.Access;
using PbPortal.Elections.Audit;
using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Elections.Setup;

/// <summary>Sets the name, logo and colour that every page carries, and the country that exports name.</summary>
internal sealed class TownSetup(
    IDbContextFactory<PortalDb> databases,
    AccessControl access,
    ElectionCatalog catalog,
    Pictures pictures,
    TimeProvider clock
)
{
    private const int LongestName = 100;

    public async Task<Outcome> SaveAsync(
        Actor actor,
        string? name,
        string? accent,
        PictureChoice logo,
        string? country = null
    )
    {
        await access.RequireOrganiserAnywhereAsync(actor);
        return await pictures.DeleteUnusedAfterAsync(WriteAsync(actor, name, accent, logo, country));
    }

    private static bool IsColour(string text) =>
        text.Length == 7 && text[0] == '#' && text[1..].All(char.IsAsciiHexDigit);

    private async Task<Outcome> WriteAsync(
        Actor actor,
        string? name,
        string? accent,
        PictureChoice logo,
        string? country
    )
    {
        var reader = new FieldReader();
        await using var db = await databases.CreateDbContextAsync();
        var town = await db.Set<Town>().SingleOrDefaultAsync() ?? db.Add(new Town()).Entity;
        town.Name = reader.Line("Name", name, LongestName) ?? "";
        reader.Require(town.Name.Length > 0, "Name: this is needed.");
        town.Accent = (accent ?? "").Trim().ToLowerInvariant();
        reader.Require(IsColour(town.Accent), "Accent colour: give it as in #0b6658.");
        town.Country = string.IsNullOrEmpty(country) ? null : country;
        reader.Require(town.Country is null || Countries.Names.ContainsKey(town.Country), "Country: choose one.");
        town.LogoId = logo.Store(db, town.LogoId, "Logo", reader);
        if (reader.IsClean && db.ChangeTracker.HasChanges())
        {
            var now = clock.GetUtcNow();
            db.Add(
                AuditedEdit.ToEntry(actor, now, electionId: null, "Changed the town's look", "Town", db.Entry(town))
            );
            await db.SaveChangesAsync();
            catalog.Invalidate();
        }

        return reader.Outcome;
    }
}
