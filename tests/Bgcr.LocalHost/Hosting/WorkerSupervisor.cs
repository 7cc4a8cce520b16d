namespace Bgcr.LocalHost.Hosting;

/// <summary>Keeps one worker alive, as the Functions host does: when it dies another is started, and invocations wait for that.</summary>
internal sealed class WorkerSupervisor : IAsyncDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly string appFolder;
    private readonly Task supervision;
    private volatile Task<Worker> current;

    public WorkerSupervisor(string appFolder)
    {
        this.appFolder = appFolder;
        current = Worker.StartAsync(appFolder);
        supervision = SuperviseAsync();
    }

    public Task<Worker> Current => current;

    /// <summary>Faults when a worker cannot be started.</summary>
    public Task Completion => supervision;

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await supervision.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
    }

    private async Task SuperviseAsync()
    {
        while (true)
        {
            await using Worker worker = await current;
            await worker.Exited.WaitAsync(stopping.Token);
            current = Worker.StartAsync(appFolder);
        }
    }
}
