using System.Security.Cryptography;
using System.Text;
using Azure;

namespace Bgcr.Functions.Analyses;

/// <summary>An id is 32 hexadecimal digits, so it is safe as a blob name, in a URL and as the orchestration's instance id.</summary>
internal static class AnalysisId
{
    private const int Length = 32;

    public static string New() => RandomNumberGenerator.GetHexString(Length, lowercase: true);

    public static string ForIdempotencyKey(string key) => Derive($"key\n{key}");

    public static string ForUpload(string blob, ETag version) => Derive($"inbox\n{version.ToString().Trim('"')}\n{blob}");

    public static bool IsValid(string id) => id.Length == Length && id.All(char.IsAsciiHexDigitLower);

    private static string Derive(string source) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source)))[..Length];
}
