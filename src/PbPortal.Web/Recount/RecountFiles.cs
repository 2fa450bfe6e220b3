using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace PbPortal.Web.Recount;

/// <summary>The scripts and styles that the recount page carries inside itself.</summary>
internal static partial class RecountFiles
{
    /// <summary>The verifier, which runs in a worker so that the page stays alive through a long count.</summary>
    private static readonly string WorkerScript = Joined("Recount.Scripts.");

    private static readonly string PageScript = Joined("Recount.PageScripts.");

    public static string Styles { get; } = Read("Recount.site.css") + Read("Recount.recount.css");

    /// <summary>It allows no connection at all, so the browser itself sees to it that nothing is uploaded.</summary>
    public static string ContentPolicy { get; } =
        $"default-src 'none'; script-src 'sha256-{HashOf(PageScript)}'; worker-src blob:; "
        + "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    /// <param name="words">JSON in which every &lt; is escaped.</param>
    public static string ScriptElements(string words) =>
        $"""
            <script type="application/json" id="words">{words}</script>
            <script type="text/plain" id="worker">{WorkerScript}</script>
            <script>{PageScript}</script>
            """;

    /// <summary>
    /// The modules of one folder as a single script, since a saved page cannot import. Their top-level names must
    /// differ, and none may use another's constants or classes while it loads.
    /// </summary>
    private static string Joined(string prefix)
    {
        var names = typeof(RecountFiles).Assembly.GetManifestResourceNames();
        var modules = names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal));
        var joined = string.Join('\n', modules.Order(StringComparer.Ordinal).Select(Read));
        return $"'use strict';\n{ImportOrExport().Replace(joined, "")}";
    }

    /// <summary>With the line ends that a browser makes of them, since it hashes a script after that.</summary>
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(RecountFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    private static string HashOf(string script) =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));

    [GeneratedRegex(@"^import \{[^}]*\} from '[^']*';\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ImportOrExport();
}
