namespace Bgcr.LocalHost.Stack;

/// <summary>Where an Azurite account listens on 127.0.0.1.</summary>
public sealed record StorageAccount(string Key, int BlobPort, int QueuePort, int TablePort)
{
    public const string Name = "devstoreaccount1";

    public string ConnectionString =>
        $"DefaultEndpointsProtocol=http;AccountName={Name};AccountKey={Key};" +
        $"BlobEndpoint={Endpoint(BlobPort)};QueueEndpoint={Endpoint(QueuePort)};TableEndpoint={Endpoint(TablePort)}";

    private static string Endpoint(int port) => $"http://127.0.0.1:{port}/{Name}";
}
