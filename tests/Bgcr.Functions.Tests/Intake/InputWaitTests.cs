using System.Text.Json.Nodes;

namespace Bgcr.Functions.Tests.Intake;

[Collection<OnFineGrainedService>]
public sealed class InputWaitTests(FineGrainedService service)
{
    [Fact]
    public async Task The_wait_for_a_file_is_bounded()
    {
        await service.Stack.UploadFilesAsync("inbox", Submission.Example);
        await service.Stack.UploadAsync("inbox/late.bgcr.json", Submission.Example.With("""{ "tree": "never.nwk" }""").SpecBytes);

        JsonNode error = (await service.Stack.UploadStatusAsync("late.bgcr.json")).InState("failed")["error"]!;
        Assert.Equal(("never.nwk", "tree"), (error.Text("file"), error.Text("field")));
        Assert.Contains("After 2 seconds", error.Text("detail"), StringComparison.Ordinal);
    }
}
