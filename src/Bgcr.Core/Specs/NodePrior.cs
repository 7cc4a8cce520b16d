namespace Bgcr.Core.Specs;

/// <summary>The prior that says which nodes differ, and by how much.</summary>
public enum NodePrior
{
    /// <summary>The paper's: it expects less than one changed node, and large effects.</summary>
    Paper,

    /// <summary>Learnt from all nodes: how common changes are, how they chain, and how large they are. It is not in the paper.</summary>
    Learnt,
}
