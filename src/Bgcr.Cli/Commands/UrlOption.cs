using System.CommandLine;
using Bgcr.Cli.Submitting;
using Bgcr.Core;

namespace Bgcr.Cli.Commands;

/// <summary>Which service to use. The key comes only from the environment, so that it stays out of histories and process lists.</summary>
internal sealed class UrlOption : Option<string>
{
    private const string Variable = "BGCR_URL";

    public UrlOption()
        : base("--url")
    {
        Description = $"The service's address; by default {Variable}. Its key is read from {ServiceClient.KeyVariable}.";
        HelpName = "URL";
    }

    public ServiceClient Connect(ParseResult parsed, CancellationToken cancellation) => new(
        Root(parsed.GetValue(this) ?? Environment.GetEnvironmentVariable(Variable)),
        Environment.GetEnvironmentVariable(ServiceClient.KeyVariable),
        cancellation);

    /// <summary>The root of the service at an address, with a closing slash.</summary>
    public static Uri Root(string? address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out Uri? url) || url.Scheme is not ("https" or "http"))
        {
            throw new InputException($"Give the service's address with --url or in {Variable}, such as https://NAME.azurewebsites.net.", field: "url");
        }

        if (url.Query.Length > 0 || url.UserInfo.Length > 0)
        {
            throw new InputException($"Give the address alone, and put the key in {ServiceClient.KeyVariable}.", field: "url");
        }

        if (url.Scheme == "http" && !url.IsLoopback)
        {
            throw new InputException("Plain http would expose the key and the data, so it is only for this machine. Use https.", field: "url");
        }

        // People also paste the address of the API or of its first route.
        string path = url.AbsolutePath.TrimEnd('/') + "/";
        int api = path.LastIndexOf("/api/", StringComparison.Ordinal);
        return new(url.GetLeftPart(UriPartial.Authority) + (api < 0 ? path : path[..(api + 1)]));
    }
}
