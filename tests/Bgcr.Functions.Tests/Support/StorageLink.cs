using System.Net;
using System.Net.Sockets;
using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests.Support;

/// <summary>Relays a host's connections to Azurite, so that a test can cut them while Azurite keeps its data.</summary>
internal sealed class StorageLink : IDisposable
{
    private readonly List<TcpListener> listeners = [];
    private volatile CancellationTokenSource connected = new();

    public StorageLink(StorageAccount account) =>
        Account = account with { BlobPort = Listen(account.BlobPort), QueuePort = Listen(account.QueuePort), TablePort = Listen(account.TablePort) };

    /// <summary>The account as reached through this link.</summary>
    public StorageAccount Account { get; }

    /// <summary>Drops every connection, and each new one until <see cref="Restore"/>.</summary>
    public void Cut() => connected.Cancel();

    public void Restore() => connected = new CancellationTokenSource();

    public void Dispose()
    {
        Cut();
        listeners.ForEach(listener => listener.Dispose());
    }

    private static async Task RelayAsync(TcpClient accepted, int port, CancellationToken cut)
    {
        using TcpClient host = accepted, azurite = new() { NoDelay = true };
        host.NoDelay = true;
        await azurite.ConnectAsync(IPAddress.Loopback, port, cut);
        await Task.WhenAny(host.GetStream().CopyToAsync(azurite.GetStream(), cut), azurite.GetStream().CopyToAsync(host.GetStream(), cut));
    }

    private int Listen(int port)
    {
        TcpListener listener = new(IPAddress.Loopback, 0);
        listeners.Add(listener);
        listener.Start();
        _ = AcceptAsync(listener, port);
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task AcceptAsync(TcpListener listener, int port)
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptTcpClientAsync(), port, connected.Token);
        }
    }
}
