using System.Text;

namespace PbPortal.Formats.Text;

/// <summary>The code page that fits a file best.</summary>
/// <param name="Encoding">The code page.</param>
/// <param name="Certain">False if another fits as well, or none fits.</param>
/// <param name="Explanation">A sentence that shows a word of the file as it was read.</param>
internal sealed record CodePageGuess(Encoding Encoding, bool Certain, string Explanation);
