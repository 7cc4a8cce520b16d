namespace Bgcr.Core.Specs;

/// <summary>The paper's simulations, under its own names.</summary>
public enum SimulationScenario
{
    /// <summary>One feature is increased.</summary>
    I,

    /// <summary>Several features are increased.</summary>
    II,

    /// <summary>Neighbouring features are increased by different amounts, so that a chain of nested nodes differs.</summary>
    III,

    /// <summary>One feature is increased, and another follows a confounder that is unbalanced between the groups.</summary>
    IV,

    /// <summary>Supplement C: one feature is increased, and another follows the first of two random covariates, among which the model selects.</summary>
    C,
}
