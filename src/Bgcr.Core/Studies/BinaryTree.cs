using System.Globalization;

namespace Bgcr.Core.Studies;

/// <summary>
/// The internal nodes of a rooted binary tree, in preorder: the root is 0 and a parent precedes its children.
/// Tips are numbered from left to right, so each node covers a run of them.
/// </summary>
internal sealed record BinaryTree(TreeNode[] Nodes)
{
    /// <summary>The id of a node in every result file.</summary>
    public static string IdOf(int node) => $"N{node + 1}";

    public static int IndexOf(string id) => int.Parse(id.AsSpan(1), CultureInfo.InvariantCulture) - 1;
}

/// <summary>An internal node.</summary>
/// <param name="Parent">-1 for the root.</param>
/// <param name="Left">The left child, or -1 where it is the tip <paramref name="FirstTip"/>.</param>
/// <param name="Right">The right child, or -1 where it is the tip <paramref name="SplitTip"/>.</param>
/// <param name="FirstTip">The first tip of the left side.</param>
/// <param name="SplitTip">The first tip of the right side.</param>
/// <param name="EndTip">One past the last tip.</param>
/// <param name="Label">The node's label in the tree file.</param>
/// <param name="Length">The length of the branch above, with those of removed single-child nodes added.</param>
/// <param name="Synthetic">Made by resolving a polytomy.</param>
internal readonly record struct TreeNode(
    int Parent, int Left, int Right, int FirstTip, int SplitTip, int EndTip, string? Label = null, double? Length = null, bool Synthetic = false);
