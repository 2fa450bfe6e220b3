using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace PbPortal.Web.Results;

/// <summary>An answer that is the same for everyone, with its ETag and compressed forms made once.</summary>
internal sealed class CachedResponse : IResult
{
    public const string Html = "text/html; charset=utf-8";
    public const string Json = "application/json; charset=utf-8";

    // Larger ones are rare downloads, which the server compresses as it sends them.
    private const int MostBytesCompressed = 4_000_000;

    private readonly byte[] _plain;
    private readonly byte[]? _brotli;
    private readonly byte[]? _gzip;
    private readonly string _contentType;
    private readonly string? _disposition;
    private readonly string _tag;

    /// <param name="content">The body.</param>
    /// <param name="contentType">Text and JSON are compressed.</param>
    /// <param name="fileName">Makes it a download.</param>
    public CachedResponse(byte[] content, string contentType, string? fileName = null)
    {
        (_plain, _contentType) = (content, contentType);
        _tag = $"W/\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 12)}\"";
        _disposition = fileName is null
            ? null
            : new ContentDispositionHeaderValue("attachment") { FileName = fileName }.ToString();
        if (
            content.Length <= MostBytesCompressed
            && (contentType == Json || contentType.StartsWith("text/", StringComparison.Ordinal))
        )
        {
            _brotli = Compress(content, stream => new BrotliStream(stream, CompressionLevel.Optimal));
            _gzip = Compress(content, stream => new GZipStream(stream, CompressionLevel.Optimal));
        }
    }

    public long Size => (long)_plain.Length + (_brotli?.Length ?? 0) + (_gzip?.Length ?? 0);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var (request, response) = (httpContext.Request, httpContext.Response);

        // Kept, but checked each time: texts can be mended, and comparisons arrive after publication.
        response.Headers.CacheControl = "public, no-cache";
        response.Headers.ETag = _tag;
        response.Headers.Vary = _contentType == Html ? "Accept-Encoding, Accept-Language, Cookie" : "Accept-Encoding";
        if (
            request.Headers.IfNoneMatch.ToString() is var known
            && (known == "*" || known.AsSpan().Contains(_tag.AsSpan(2), StringComparison.Ordinal))
        )
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return Task.CompletedTask;
        }

        var accepted = request.GetTypedHeaders().AcceptEncoding;
        bool Accepts(string coding) =>
            accepted.Any(one => one.Quality != 0 && one.Value.Equals(coding, StringComparison.OrdinalIgnoreCase));

        var (body, encoding) =
            _brotli is not null && Accepts("br") ? (_brotli, "br")
            : _gzip is not null && Accepts("gzip") ? (_gzip, "gzip")
            : (_plain, null);
        response.Headers.ContentEncoding = encoding;
        response.Headers.ContentDisposition = _disposition;
        response.ContentType = _contentType;
        response.ContentLength = body.Length;
        return HttpMethods.IsHead(request.Method) ? Task.CompletedTask : SendAsync(response, body);
    }

    /// <summary>
    /// In pieces, so that a slow reader of a large file does not make the server buffer a copy of it.
    /// </summary>
    private static async Task SendAsync(HttpResponse response, byte[] body)
    {
        const int Piece = 1 << 17;
        for (var at = 0; at < body.Length; at += Piece)
        {
            await response.Body.WriteAsync(
                body.AsMemory(at, Math.Min(Piece, body.Length - at)),
                response.HttpContext.RequestAborted
            );
        }
    }

    private static byte[] Compress(byte[] content, Func<Stream, Stream> open)
    {
        using var bytes = new MemoryStream();
        using (var packer = open(bytes))
        {
            packer.Write(content);
        }

        return bytes.ToArray();
    }
}
