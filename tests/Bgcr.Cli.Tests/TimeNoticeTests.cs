using Bgcr.Cli.Running;

namespace Bgcr.Cli.Tests;

public class TimeNoticeTests
{
    [Fact]
    public void A_run_is_announced_only_if_its_threads_need_more_than_a_minute()
    {
        Assert.Empty(Notices(threads: 4, 230));
        Assert.Contains("about 10 minutes on 4 threads.", Assert.Single(Notices(threads: 4, 2400)));
    }

    [Fact]
    public void A_batch_is_judged_by_its_first_comparison_and_again_if_a_later_one_is_far_longer()
    {
        Assert.Contains("about 3 minutes on 1 thread, to judge by 1 of its 4", Assert.Single(Notices(threads: 1, 45, 50, 40, 45)));
        Assert.Contains("about 20 minutes", Notices(threads: 1, 45, 55, 1100)[1]);
    }

    private static List<string> Notices(int threads, params double[] jobs)
    {
        List<string> said = [];
        Array.ForEach(jobs, new TimeNotice(jobs.Length, threads, said.Add).Add);
        return said;
    }
}
