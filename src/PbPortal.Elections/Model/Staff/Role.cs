namespace PbPortal.Elections.Model;

public enum Role
{
    Organiser,
    Clerk,
    Auditor,
}
