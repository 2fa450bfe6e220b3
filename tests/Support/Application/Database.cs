namespace PbPortal.Tests;

public enum Database
{
    Sqlite,
    Postgres,
}
