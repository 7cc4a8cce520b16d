using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;

namespace Bgcr.Functions.Tests.Orchestration;

[Collection<OnDefaultService>]
public sealed class InterruptedSubmissionTests(DefaultService service)
{
    [Fact]
    public async Task An_analysis_whose_host_died_before_starting_it_starts_when_it_is_asked_for()
    {
        Submission study = Submission.Example;
        RunId run = RunId.New(AnalysisId.New());
        AnalysisStatus queued = AnalysisStatus.Queued(run.AnalysisId, DateTime.UtcNow.AddMinutes(-5), $"results/analyses/{run.AnalysisId}");
        AnalysisRecord record = new(run, queued) { Inputs = study.Files.Keys.ToDictionary(name => name, name => $"inputs/{name}") };
        await service.Stack.UploadFilesAsync($"{run.ScratchPath()}/inputs", study);
        await service.Stack.UploadAsync($"{run.ScratchPath()}/spec.json", study.SpecBytes);
        await service.Stack.UploadAsync($"records/analyses/{run.AnalysisId}.json", StoredJson.Serialize(record));

        await service.Http.FinishesLikeAsync(run.AnalysisId, study.RunLocally());
    }
}
