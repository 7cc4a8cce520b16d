using Bgcr.Core.Studies;

namespace Bgcr.Core.Fitting;

internal static class DesignShape
{
    /// <summary>The columns under H0: the intercept and the covariates.</summary>
    public static int NullColumnCount(this Design design)
    {
        int count = 1;
        foreach (DesignTerm term in design.Terms)
        {
            count += term.Columns.Length;
        }

        return count;
    }

    /// <summary>The further columns under H1: one per group but the reference, or the exposure.</summary>
    public static int EffectCount(this Design design) => design.Exposure is null ? design.GroupCount - 1 : 1;
}
