namespace Bgcr.Cli.Submitting;

/// <summary>The service could not be reached or did not do its work, through no fault of the user's input.</summary>
internal sealed class ServiceException(string message, Exception? innerException = null) : Exception(message, innerException);
