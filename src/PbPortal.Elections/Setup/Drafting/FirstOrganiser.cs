using PbPortal.Elections.Model;
using PbPortal.Elections.Storage;

namespace PbPortal.Elections.Setup;

internal static class FirstOrganiser
{
    /// <summary>Whoever makes an election becomes its organiser. One made on the command line has none.</summary>
    public static void MakeActorOrganiser(this LockedChange change, int electionId)
    {
        if (change.Actor.StaffId is not { } staffId)
        {
            return;
        }

        var role = new StaffRole
        {
            StaffId = staffId,
            ElectionId = electionId,
            Role = Role.Organiser,
        };
        change.Db.Add(role);
    }
}
