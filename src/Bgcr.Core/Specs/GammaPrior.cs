namespace Bgcr.Core.Specs;

/// <summary>The prior on a node's group effect, gamma, under the alternative.</summary>
public enum GammaPrior
{
    /// <summary>Normal with a fixed standard deviation.</summary>
    Normal,

    /// <summary>The local information g-prior of the paper's Supplement A, with g equal to the number of samples.</summary>
    LocalInformation,
}
