using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PbPortal.Elections.Model;

public enum Role
{
    Organiser,
    Clerk,
    Auditor,
}
