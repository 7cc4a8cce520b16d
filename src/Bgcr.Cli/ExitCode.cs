namespace Bgcr.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Anything but a fault in the input, an interruption included.</summary>
    public const int Failure = 1;

    public const int BadInput = 2;
}
