using System.Security.Cryptography;
using System.Text;
using Bgcr.Core;
using Bgcr.Core.Specs;
using Bgcr.Formats.Specs;
using Bgcr.Functions.Analyses;
using Bgcr.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace Bgcr.Functions.Intake;

/// <summary>Turns an HTTP request into a checked spec and pinned inputs.</summary>
internal sealed class RequestIntake(BlobStore storage, RecordStore records, InputPinner pinner, ServiceSettings settings)
{
    /// <summary>
    /// Gives the record to submit. For a retry it gives the first attempt's record, and does not look for blobs that may since have gone.
    /// </summary>
    public async Task<(AnalysisRecord Record, string Fingerprint)> ReadSubmissionAsync(HttpRequest request, RunId run, CancellationToken cancellation)
    {
        BlobFolder scratch = storage.Folder(run.ScratchPath());
        RequestBody body = await ReadBodyAsync(request, scratch, cancellation);
        SpecDraft sent = body.Spec ?? throw new InputException("The request has no part named \"spec\". Add one with the JSON spec.", field: "spec");
        SpecDraft draft = NameUploads(sent, body);
        SpecDocument spec = draft.Complete();
        string fingerprint = Fingerprint(spec, body);
        if (await records.FindAsync(run.AnalysisId, cancellation) is { } earlier)
        {
            return (earlier, fingerprint);
        }

        await StoredSpec.WriteAsync(scratch, spec, cancellation);
        Dictionary<string, string> inputs = await GatherAsync(spec, body, scratch, cancellation);
        AnalysisStatus status = AnalysisStatus.Queued(run.AnalysisId, DateTime.UtcNow, $"{Containers.Results}/analyses/{run.AnalysisId}");
        return (new AnalysisRecord(run, status with { Name = draft.Unchecked().Name }) { Fingerprint = fingerprint, Inputs = inputs }, fingerprint);
    }

    /// <summary>Gives the spec of an inspection, and its files' blobs in <paramref name="scratch"/>.</summary>
    public async Task<(AnalysisSpec Spec, Dictionary<string, string> Inputs)> ReadInspectionAsync(
        HttpRequest request, BlobFolder scratch, CancellationToken cancellation)
    {
        RequestBody body = await ReadBodyAsync(request, scratch, cancellation);
        AnalysisSpec spec = NameUploads(body.Spec ?? SpecReader.ReadDraft("{}"u8, "spec"), body).ForInspection();
        return (spec, await GatherAsync(new SpecDocument([spec], IsBatch: false), body, scratch, cancellation));
    }

    private static SpecDraft NameUploads(SpecDraft draft, RequestBody body)
    {
        InputNames.Check(draft);
        AnalysisSpec given = draft.Unchecked();
        return body.Files
            .Where(upload => SpecKeys.Named(upload.Key).Get(given) is null)
            .Aggregate(draft, (named, upload) => named.With(upload.Key, upload.Value.FileName));
    }

    private static string Fingerprint(SpecDocument spec, RequestBody body)
    {
        string uploads = string.Concat(body.Files.Select(upload => $"\n{upload.Key} {upload.Value.Sha256}"));
        return Convert.ToHexStringLower(SHA256.HashData([.. SpecWriter.ToJson(spec), .. Encoding.UTF8.GetBytes(uploads)]));
    }

    private async Task<RequestBody> ReadBodyAsync(HttpRequest request, BlobFolder scratch, CancellationToken cancellation)
    {
        await storage.EnsureContainersAsync(cancellation);
        return await RequestBody.ReadAsync(request, settings.MaxUploadBytes, scratch, cancellation);
    }

    /// <summary>Finds each file among the uploads, or else pins it from the inputs container.</summary>
    private async Task<Dictionary<string, string>> GatherAsync(SpecDocument spec, RequestBody body, BlobFolder scratch, CancellationToken cancellation)
    {
        Dictionary<string, UploadedFile> uploads = [];
        foreach ((string role, string name) in spec.Files)
        {
            if (body.Files.TryGetValue(role, out UploadedFile? upload) && !uploads.TryAdd(name, upload) && uploads[name].Sha256 != upload.Sha256)
            {
                throw new InputException("Two different files were sent under this name. Rename one.", name, field: role);
            }
        }

        Pinning pinning = await pinner.PinAsync(
            spec.Files.Select(file => file.Name).Except(uploads.Keys), storage.Folder(Containers.Inputs), scratch, cancellation);
        if (pinning.Missing is [string missing, ..])
        {
            string role = spec.Files.First(file => file.Name == missing).Role;
            throw new InputException(
                $"No such blob is in the {Containers.Inputs} container. Upload it there, or send it as the part \"{role}\".", missing, field: role);
        }

        return pinning.Copies.Concat(uploads.Select(upload => KeyValuePair.Create(upload.Key, upload.Value.Copy))).ToDictionary();
    }
}
