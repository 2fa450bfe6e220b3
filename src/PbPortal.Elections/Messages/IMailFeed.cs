namespace PbPortal.Elections.Messages;

/// <summary>
/// Has mail for many people, which it adds to the outbox a part at a time. Register it as a singleton.
/// </summary>
internal interface IMailFeed
{
    /// <summary>Adds the next part, if the outbox has room. It is called before each batch of bulk mail.</summary>
    Task FeedAsync();
}
