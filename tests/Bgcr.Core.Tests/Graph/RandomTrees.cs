using Bgcr.Core.Studies;

namespace Bgcr.Core.Tests.Graph;

internal static class RandomTrees
{
    public static BinaryTree Draw(int tips, Random random) => Build(tips, (first, end) => random.Next(first + 1, end));

    public static BinaryTree Ladder(int tips) => Build(tips, (_, end) => end - 1);

    public static BinaryTree Balanced(int tips) => Build(tips, (first, end) => (first + end) / 2);

    private static BinaryTree Build(int tips, Func<int, int, int> splitOf)
    {
        List<TreeNode> nodes = [];
        Stack<(int Parent, int First, int End)> pending = new([(-1, 0, tips)]);
        while (pending.TryPop(out (int Parent, int First, int End) run))
        {
            // In preorder the left side's nodes, one fewer than its tips, come between a node and its right child.
            (int index, int split) = (nodes.Count, splitOf(run.First, run.End));
            int left = split - run.First > 1 ? index + 1 : -1, right = run.End - split > 1 ? index + split - run.First : -1;
            nodes.Add(new TreeNode(run.Parent, left, right, run.First, split, run.End));
            if (right >= 0)
            {
                pending.Push((index, split, run.End));
            }

            if (left >= 0)
            {
                pending.Push((index, run.First, split));
            }
        }

        return new BinaryTree([.. nodes]);
    }
}
