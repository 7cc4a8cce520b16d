using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Bgcr.LocalHost.Hosting;

internal static class LoopbackServer
{
    /// <summary>A silent web server on 127.0.0.1; port 0 picks a free one.</summary>
    public static WebApplication Create(int port, HttpProtocols protocols, Action<IServiceCollection> addServices)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.Listen(IPAddress.Loopback, port, listener => listener.Protocols = protocols);
        });
        addServices(builder.Services.AddRouting());
        return builder.Build();
    }
}
