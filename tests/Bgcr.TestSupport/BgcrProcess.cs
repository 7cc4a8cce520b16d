using System.Diagnostics;
using System.Text;
using Xunit;

namespace Bgcr.TestSupport;

/// <summary>The real <c>bgcr</c> command. A test project that references it has it beside its own assembly.</summary>
public sealed class BgcrProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> errors;

    /// <param name="folder">The current folder.</param>
    /// <param name="arguments">The arguments.</param>
    /// <param name="environment">Variables to set.</param>
    /// <param name="program">A program to start in place of <c>bgcr</c>, which will start it in turn.</param>
    public BgcrProcess(string folder, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? program = null)
    {
        ProcessStartInfo start = new(program ?? Executable, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // A developer's own service must never be used.
        start.Environment.Remove("BGCR_URL");
        start.Environment.Remove("BGCR_KEY");
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        output = process.StandardOutput.ReadToEndAsync();
        errors = process.StandardError.ReadToEndAsync();
    }

    public static string Executable { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "bgcr.exe" : "bgcr");

    public int Id => process.Id;

    public StreamWriter Input => process.StandardInput;

    public static BgcrOutcome Run(string folder, params IEnumerable<string> arguments)
    {
        using BgcrProcess bgcr = new(folder, arguments);
        return bgcr.Wait();
    }

    public BgcrOutcome Wait()
    {
        Assert.True(process.WaitForExit(Patience), "bgcr did not finish.");
        return new(process.ExitCode, output.Result, errors.Result);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}

/// <summary>What a finished <c>bgcr</c> left on its streams.</summary>
public sealed record BgcrOutcome(int ExitCode, string Output, string Errors)
{
    public BgcrOutcome Exited(int expected)
    {
        Assert.True(ExitCode == expected, $"bgcr exited with {ExitCode}, not {expected}.\n{Errors}\n{Output}");
        return this;
    }
}
