using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace PbPortal.Web.Caching;

/// <summary>An answer that is the same for everyone, with its ETag and compressed forms made once.</summary>
internal sealed class CachedResponse : IResult
{
    public const string Html = "text/html; charset=utf-8";
    public const string Json = "application/json; charset=utf-8";

    // Larger ones are rare downloads, which the server compresses as it sends them.
    private const int MostBytesCompressed = 4_000_000;
    private const int HashBytesInETag = 12;
    private const int BytesPerWrite = 128 * 1024;

    private readonly byte[] _plain;
    private readonly byte[]? _brotli;
    private readonly byte[]? _gzip;
    private readonly string _contentType;
    private readonly string? _disposition;
    private readonly string _quotedHash;
    private readonly string _eTag;

    /// <param name="content">The body.</param>
    /// <param name="contentType">Text and JSON are compressed.</param>
    /// <param name="fileName">Makes it a download.</param>
    public CachedResponse(byte[] content, string contentType, string? fileName = null)
    {
        _plain = content;
        _contentType = contentType;

        // The ETag is weak because the plain and the compressed forms share it.
        _quotedHash = $"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, HashBytesInETag)}\"";
        _eTag = $"W/{_quotedHash}";

        if (fileName is not null)
        {
            _disposition = new ContentDispositionHeaderValue("attachment") { FileName = fileName }.ToString();
        }

        var isText = contentType == Json || contentType.StartsWith("text/", StringComparison.Ordinal);
        if (isText && content.Length <= MostBytesCompressed)
        {
            _brotli = Compress(content, stream => new BrotliStream(stream, CompressionLevel.Optimal));
            _gzip = Compress(content, stream => new GZipStream(stream, CompressionLevel.Optimal));
        }
    }

    /// <summary>The bytes that all its forms take together.</summary>
    public long Size => (long)_plain.Length + (_brotli?.Length ?? 0) + (_gzip?.Length ?? 0);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var request = httpContext.Request;
        var response = httpContext.Response;

        // Kept, but checked each time: texts can be mended, and comparisons arrive after publication.
        response.Headers.CacheControl = "public, no-cache";
        response.Headers.ETag = _eTag;
        response.Headers.Vary = _contentType == Html ? "Accept-Encoding, Accept-Language, Cookie" : "Accept-Encoding";
        if (ClientAlreadyHasIt(request))
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return Task.CompletedTask;
        }

        var (body, encoding) = SmallestFormAccepted(request);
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
        for (var start = 0; start < body.Length; start += BytesPerWrite)
        {
            var piece = body.AsMemory(start, Math.Min(BytesPerWrite, body.Length - start));
            await response.Body.WriteAsync(piece, response.HttpContext.RequestAborted);
        }
    }

    private static byte[] Compress(byte[] content, Func<Stream, Stream> openCompressor)
    {
        using var compressed = new MemoryStream();
        using (var compressor = openCompressor(compressed))
        {
            compressor.Write(content);
        }

        return compressed.ToArray();
    }

    private static bool Includes(IList<StringWithQualityHeaderValue> accepted, string encoding) =>
        accepted.Any(offer => offer.Quality != 0 && offer.Value.Equals(encoding, StringComparison.OrdinalIgnoreCase));

    private bool ClientAlreadyHasIt(HttpRequest request)
    {
        var knownTags = request.Headers.IfNoneMatch.ToString();
        return knownTags == "*" || knownTags.Contains(_quotedHash, StringComparison.Ordinal);
    }

    private (byte[] Body, string? Encoding) SmallestFormAccepted(HttpRequest request)
    {
        var accepted = request.GetTypedHeaders().AcceptEncoding;
        if (_brotli is not null && Includes(accepted, "br"))
        {
            return (_brotli, "br");
        }

        if (_gzip is not null && Includes(accepted, "gzip"))
        {
            return (_gzip, "gzip");
        }

        return (_plain, null);
    }
}
