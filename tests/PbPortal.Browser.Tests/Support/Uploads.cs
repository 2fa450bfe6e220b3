using Microsoft.Playwright;

namespace PbPortal.Tests;

internal static class Uploads
{
    /// <summary>Waits until the input is enabled, as a person has to and Playwright does not.</summary>
    public static async Task UploadAsync(
        this ILocator input,
        string name,
        byte[] content,
        string type = "application/octet-stream"
    )
    {
        await Assertions.Expect(input).ToBeEnabledAsync();
        await input.SetInputFilesAsync(
            new FilePayload
            {
                Name = name,
                MimeType = type,
                Buffer = content,
            }
        );
    }
}
