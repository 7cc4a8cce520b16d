using Bgcr.Core.Work;

namespace Bgcr.Core.Tests.Work;

public sealed class ThreadsTests
{
    [Theory]
    [InlineData(0, 4)]
    [InlineData(3, 8)]
    [InlineData(1000, 1)]
    [InlineData(1000, 4)]
    public void Each_task_runs_once(int count, int threads)
    {
        int[] runs = new int[count];

        Threads.ForEach(count, threads, () => task => Interlocked.Increment(ref runs[task]));

        Assert.Equal(Enumerable.Repeat(1, count), runs);
    }

    [Fact]
    public void A_failure_is_thrown_as_it_is_once_the_other_tasks_have_ended()
    {
        using Barrier bothBegun = new(2);
        bool otherEnded = false;
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        int caller = Environment.CurrentManagedThreadId;

        Assert.Throws<InputException>(() => Threads.ForEach(2, 2, () => _ =>
        {
            bothBegun.SignalAndWait(cancellation);
            if (Environment.CurrentManagedThreadId == caller)
            {
                throw new InputException("Bad input.");
            }

            Thread.Sleep(100);
            otherEnded = true;
        }));

        Assert.True(otherEnded);
    }
}
