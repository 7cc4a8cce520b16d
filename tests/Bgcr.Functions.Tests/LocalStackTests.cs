using Bgcr.LocalHost.Stack;

namespace Bgcr.Functions.Tests;

public sealed class LocalStackTests
{
    [Fact]
    public async Task A_stack_with_a_data_folder_keeps_its_key()
    {
        using ScratchFolder folder = new();
        async Task<string> StartAndStopAsync(string name)
        {
            await using LocalService stack = await LocalService.StartAsync(folder[name]);
            return stack.FunctionKey;
        }

        string key = await StartAndStopAsync("kept");
        Assert.Equal(key, await StartAndStopAsync("kept"));
        Assert.NotEqual(key, await StartAndStopAsync("other"));
    }
}
