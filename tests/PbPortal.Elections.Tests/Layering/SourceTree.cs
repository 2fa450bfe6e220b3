using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PbPortal.Elections.Tests.Layering;

/// <summary>The source of one of the four projects, such as "Elections".</summary>
internal sealed partial class SourceTree(string project)
{
    private readonly string _root = Path.Combine(TestFiles.Root, "src", "PbPortal." + project);

    public IEnumerable<XElement> ProjectItems(string kind) =>
        XDocument.Load(Path.Combine(_root, $"PbPortal.{project}.csproj")).Descendants(kind);

    public List<SourceFile> Files()
    {
        var files = Directory
            .GetFiles(_root, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".cs" or ".razor")
            .Select(path => Path.GetRelativePath(_root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .Select(path => new SourceFile(path, File.ReadAllText(Path.Combine(_root, path))))
            .ToList();
        Assert.NotEmpty(files);
        return files;
    }

    /// <summary>The paths of the files whose code, comments aside, matches.</summary>
    public IEnumerable<string> FilesWith(string pattern) =>
        Files()
            .Where(file => Regex.IsMatch(CodeOf(file), pattern))
            .Select(file => file.Path)
            .Order(StringComparer.Ordinal);

    /// <summary>
    /// Each use of one top-level folder by another. A folder is a namespace, so a file can reach it only by a using or
    /// by a name that starts with the folder's.
    /// </summary>
    public List<FolderUse> Uses()
    {
        var files = Files();
        var folders = files.Select(file => file.Folder).Where(folder => folder != "").Distinct().ToList();
        var uses =
            from file in files
            let code = CodeOf(file)
            from folder in folders
            where folder != file.Folder && Names(code, folder, files)
            select new FolderUse(file, folder);
        return [.. uses];
    }

    private static string CodeOf(SourceFile file) => Comment().Replace(file.Text, "");

    private bool Names(string code, string folder, List<SourceFile> files)
    {
        if (Regex.IsMatch(code, $@"using (static )?PbPortal\.{project}\.{folder}\b"))
        {
            return true;
        }

        var types = files
            .Where(file => file.Folder == folder)
            .Select(file => Path.GetFileNameWithoutExtension(file.Path));
        return types.Any(type => code.Contains($"{folder}.{type}.", StringComparison.Ordinal))
            || code.Contains($"PbPortal.{project}.{folder}.", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^\s*//.*$", RegexOptions.Multiline)]
    private static partial Regex Comment();
}

/// <param name="Path">From the project's folder.</param>
/// <param name="Text">Its content.</param>
internal sealed record SourceFile(string Path, string Text)
{
    /// <summary>Its top-level folder, or empty for a file beside the project file.</summary>
    public string Folder => Path.Contains('/') ? Path.Split('/')[0] : "";
}

internal sealed record FolderUse(SourceFile File, string Used)
{
    public override string ToString() => $"{File.Path} uses {Used}";
}
