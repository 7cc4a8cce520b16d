namespace Bgcr.Cli.Tests;

/// <summary>Runs <c>bgcr</c> on a pseudo-terminal, which util-linux's <c>script</c> provides.</summary>
public sealed class TerminalTests : CommandTests
{
    [Fact]
    public void A_terminal_shows_progress_and_Ctrl_C_leaves_the_earlier_results_whole()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This needs the script command of Linux.");
        Bgcr($"run {Spec} --out out").Exited(0);
        Bgcr($"run {Spec} --out earlier").Exited(0);
        string screen = Scratch.Write("screen.txt", "");

        // A test runner in the background ignores interrupts, and its children would inherit that.
        string endless = $"exec env --default-signal=INT '{BgcrProcess.Executable}' run {Spec} --permutations 100000 --threads 1 --out out";
        using BgcrProcess terminal = new(Scratch.Root, ["--quiet", "--flush", "--return", "--command", endless, screen], program: "script");
        for (int waits = 0; waits < 1200 && !Scratch.Read("screen.txt").Contains("% permuting", StringComparison.Ordinal); waits++)
        {
            Thread.Sleep(100);
        }

        terminal.Input.Write('\u0003');

        BgcrOutcome outcome = terminal.Wait().Exited(1);
        Assert.Contains("% permuting", outcome.Output);
        Assert.Contains("Stopped.", outcome.Output);
        AssertSameFiles("earlier", "out");
    }
}
