using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace PbPortal.Tests;

internal static class Arrivals
{
    /// <summary>
    /// Waits until a page whose address matches has loaded. It polls, because on a busy machine
    /// <see cref="IPage.WaitForLoadStateAsync"/> can miss the event and wait for ever.
    /// </summary>
    public static async Task ArriveAsync(this IPage page, string pattern)
    {
        await Assertions.Expect(page).ToHaveURLAsync(new Regex(pattern));
        await Eventually.TrueAsync(
            () => page.EvaluateAsync<bool>("document.readyState === 'complete'"),
            "the page to load"
        );
    }
}
