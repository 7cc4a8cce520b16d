namespace Bgcr.Core.Results;

/// <summary>The global Bayes factor in words.</summary>
public enum EvidenceGrade
{
    /// <summary>1/3 or less: the data favour no difference.</summary>
    ForNoDifference,

    /// <summary>Between 1/3 and 3.</summary>
    Inconclusive,

    /// <summary>From 3 to 10, for a difference.</summary>
    Moderate,

    /// <summary>From 10 to 100, for a difference.</summary>
    Strong,

    /// <summary>100 or more, for a difference.</summary>
    Decisive,
}
