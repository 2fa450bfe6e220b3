namespace PbPortal.Elections.Setup;

public enum CheckLevel
{
    Good,
    Warns,
    Blocks,
}
