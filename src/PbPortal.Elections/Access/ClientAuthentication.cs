namespace PbPortal.Elections.Access;

/// <summary>How the portal shows a provider its secret.</summary>
internal enum ClientAuthentication
{
    /// <summary><c>client_secret_basic</c></summary>
    Basic,

    /// <summary><c>client_secret_post</c></summary>
    Post,
}
