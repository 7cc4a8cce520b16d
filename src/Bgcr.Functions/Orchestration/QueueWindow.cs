using Bgcr.Functions.Steps;

namespace Bgcr.Functions.Orchestration;

/// <summary>
/// How many turns one analysis may have in the queue that all share, the running ones included. It aims at twice
/// the cores that are serving it. Azure adds instances by the queue's length, so that always asks for more;
/// and a newcomer finds only about one waiting turn for each core.
/// </summary>
internal sealed class QueueWindow(double size)
{
    public const double FirstSize = 8;

    private const double Smallest = 4;

    /// <summary>The cores of the 1,000 instances that Azure allows.</summary>
    private const double Largest = 2000;

    /// <summary>A wait this short is the queue's own delay, however brief the turn.</summary>
    private const double ShortestTurnSeconds = 0.5;

    public double Size => size;

    /// <param name="turn">A turn that has ended.</param>
    /// <param name="underWay">How many were in the queue when it was sent, with itself.</param>
    public void Learn(TurnResult turn, int underWay)
    {
        // Little's law: of those in the queue, the share that runs is the share of its time that each runs.
        double busy = Math.Max(turn.BusySeconds, ShortestTurnSeconds);
        double cores = underWay * busy / (busy + Math.Max(0, turn.WaitedSeconds));

        // The root favours small windows, which draws those of competing analyses together.
        double aim = (2 * cores) + Math.Sqrt(underWay);
        if (turn.End == TurnEnd.GaveWay)
        {
            aim = Math.Min(aim, size);
        }

        // A whole window of turns moves the size most of the way.
        size = Math.Clamp(size + ((aim - size) / size), Smallest, Largest);
    }
}
