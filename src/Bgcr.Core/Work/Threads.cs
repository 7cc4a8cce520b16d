using System.Runtime.ExceptionServices;

namespace Bgcr.Core.Work;

/// <summary>Shares out numbered tasks. Unlike <see cref="Parallel"/> it takes them in order, starts at once, and throws a task's own exception.</summary>
internal static class Threads
{
    /// <summary>Returns when no task is running. After a failure no more are begun.</summary>
    /// <param name="count">The tasks.</param>
    /// <param name="threads">The most threads to use, the caller's included.</param>
    /// <param name="createWorker">Called once on each thread, so that a worker can keep scratch space.</param>
    public static void ForEach(int count, int threads, Func<Action<int>> createWorker)
    {
        int taken = -1;
        ExceptionDispatchInfo? failure = null;

        void Work()
        {
            try
            {
                Action<int> worker = createWorker();
                for (int next; failure is null && (next = Interlocked.Increment(ref taken)) < count;)
                {
                    worker(next);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        List<Thread> others = [];
        while (others.Count < Math.Min(threads, count) - 1)
        {
            others.Add(new Thread(Work) { IsBackground = true });
            others[^1].Start();
        }

        Work();
        others.ForEach(thread => thread.Join());
        failure?.Throw();
    }
}
