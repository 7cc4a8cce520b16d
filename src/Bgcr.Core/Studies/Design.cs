namespace Bgcr.Core.Studies;

/// <summary>The regression that every node shares. Each array has one entry per sample. The intercept is implied.</summary>
/// <param name="Terms">What is adjusted for: the covariates, then their interactions.</param>
/// <param name="Groups">Each sample's group, 0 for the reference. All 0 with a numeric exposure.</param>
/// <param name="GroupCount">The number of groups; 1 with a numeric exposure.</param>
/// <param name="Exposure">The standardised exposure, which is tested in place of the groups.</param>
/// <param name="Subjects">Each sample's subject, numbered from 0, where subjects have a random intercept.</param>
internal sealed record Design(IReadOnlyList<DesignTerm> Terms, int[] Groups, int GroupCount, double[]? Exposure = null, int[]? Subjects = null);

/// <summary>A covariate or an interaction.</summary>
/// <param name="Name">The metadata column, or <c>a:b</c>.</param>
/// <param name="Columns">One standardised column for a number; a 0/1 column for each level but the first of a category.</param>
internal sealed record DesignTerm(string Name, double[][] Columns);
