using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PbPortal.Elections.Model;

internal enum KeyKind
{
    ResidentId,
    Email,
    CitySubject,
}
