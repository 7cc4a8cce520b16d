using Azure;
using Grpc.Core;

namespace Bgcr.Functions.Storage;

/// <summary>Sorts and describes exceptions.</summary>
internal static class Faults
{
    /// <summary>Whether storage or the host failed, at any depth: a reader may have taken that for a damaged file.</summary>
    public static bool IsTransient(Exception fault) =>
        Chain(fault).Any(cause => cause is RequestFailedException or HttpRequestException or RpcException or StorageReadException);

    /// <summary>The types, codes and stack of a fault, without the messages, which can quote sample data.</summary>
    public static string Describe(Exception fault) =>
        string.Join(" <- ", Chain(fault).Select(cause => cause switch
        {
            RequestFailedException storage => $"{nameof(RequestFailedException)} {storage.Status} {storage.ErrorCode}",
            RpcException host => $"{nameof(RpcException)} {host.StatusCode}",
            _ => cause.GetType().Name,
        })) + Environment.NewLine + fault.GetBaseException().StackTrace;

    /// <summary>Whether memory ran out, at any depth.</summary>
    public static bool IsOutOfMemory(Exception fault) =>
        Chain(fault).Any(cause => cause is OutOfMemoryException);

    private static IEnumerable<Exception> Chain(Exception fault)
    {
        for (Exception? cause = fault; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }
}
