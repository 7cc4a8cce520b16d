using Bgcr.Core.Data;
using Bgcr.Core.Numerics;
using Bgcr.Core.Specs;
using Bgcr.Core.Studies;

namespace Bgcr.Core.Preparation;

/// <summary>Builds the regression of the analysed samples, and refuses one whose effects cannot be told apart.</summary>
internal sealed class DesignBuilder(SampleSelection selection, TypedMetadata metadata, AnalysisSpec spec, PreparationLog log)
{
    /// <summary>The most columns that covariates and interactions may make. A fit's time grows with the square of their number.</summary>
    public const int MostColumns = 200;

    // Pairs have a level for every two samples and are a fair covariate; much beyond that, levels are ids.
    private const double IdLikeShare = 0.75;

    private readonly int[] rows = [.. selection.Rows];
    private readonly int[] groups = [.. selection.Samples.Select(sample => sample.Group)];
    private readonly DesignWarnings warnings = new(selection, log);
    private readonly List<DesignTerm> terms = [];
    private readonly ColumnSpan span = new();

    public Design Build()
    {
        foreach (string name in spec.Covariates)
        {
            AddCovariate(metadata.Column(name, "covariates"));
        }

        foreach (string interaction in spec.Interactions)
        {
            AddInteraction(interaction);
        }

        double[]? exposure = spec.Exposure is null ? null : NumericColumn(metadata.Column(spec.Exposure, "exposure"), "exposure");
        if (exposure is not null)
        {
            warnings.CheckDepths(spec, exposure);
            AddTested($"the exposure '{spec.Exposure}'", [exposure]);
        }
        else if (spec.Group is not null)
        {
            warnings.CheckGroups(spec.Group);
            AddTested($"the group '{spec.Group}'", Indicators(groups, selection.GroupNames.Length));
        }

        return new Design(terms, groups, selection.GroupNames.Length, exposure, Subjects.Of(selection, metadata, spec, log));
    }

    /// <summary>A 0/1 column for each level but the first.</summary>
    private static double[][] Indicators(int[] levels, int levelCount) =>
        [.. Enumerable.Range(1, levelCount - 1).Select(level => Array.ConvertAll(levels, own => own == level ? 1.0 : 0.0))];

    private void AddCovariate(TypedColumn column)
    {
        bool isNumeric = column.Type == ColumnType.Numeric;
        double[][] columns = isNumeric ? [NumericColumn(column, "covariates")] : CategoricalColumns(column);
        if (isNumeric)
        {
            warnings.CheckNumericCovariate(column);
        }

        foreach (double[] values in columns)
        {
            if (!span.TryAdd(column.Name, values, out string[] dependsOn))
            {
                throw metadata.Error(
                    $"The covariate '{column.Name}' is collinear with {Phrases.List(dependsOn.Except([column.Name]))} in the " +
                    $"{Phrases.Count(rows.Length, "analysed sample")}, so their effects cannot be told apart. Leave one of them out.", "covariates");
            }
        }

        terms.Add(new DesignTerm(column.Name, columns));
    }

    private double[] NumericColumn(TypedColumn column, string key)
    {
        double[] values = Array.ConvertAll(rows, row => column.Numbers[row]);
        if (Array.TrueForAll(values, value => value == values[0]))
        {
            throw Constant(column, key);
        }

        warnings.CheckOutliers(column, values);
        double[] standardised = Summaries.Standardise(values);
        return Array.TrueForAll(standardised, double.IsFinite) && Array.Exists(standardised, value => value != 0)
            ? standardised
            : throw metadata.Error($"The numbers in the column '{column.Name}' are too extreme to standardise. Rescale them.", key);
    }

    private double[][] CategoricalColumns(TypedColumn column)
    {
        string[] levels = column.Levels(rows);
        if (levels.Length == 1)
        {
            throw Constant(column, "covariates");
        }

        if (levels.Length > 2 && levels.Length > IdLikeShare * rows.Length)
        {
            throw metadata.Error(
                $"The covariate '{column.Name}' has {Phrases.Count(levels.Length, "level")} in {Phrases.Count(rows.Length, "sample")} " +
                $"({Phrases.List(levels, 3)}), like an id. Leave it out; if it says whose sample each is, give it as `subject`.", "covariates");
        }

        RequireRoom(column.Name, levels.Length - 1, "covariates");
        warnings.CheckSpellings(column.Name, levels);
        Dictionary<string, int> indexes = Indexes.Of(levels);
        return Indicators(Array.ConvertAll(rows, row => indexes[column.Cells[row]]), levels.Length);
    }

    private InputException Constant(TypedColumn column, string key) => metadata.Error(
        $"The column '{column.Name}' is constant: it is {Phrases.Quote(column.Cells[rows[0]])} in every analysed sample. Leave it out of `{key}`.", key);

    private void RequireRoom(string term, long columns, string key)
    {
        long total = columns + terms.Sum(earlier => earlier.Columns.Length);
        if (total > MostColumns)
        {
            throw metadata.Error(
                $"With '{term}' the design has {Phrases.Count(total, "column")}, and the limit is {MostColumns}. " +
                "Leave out covariates or merge levels; a column of subjects belongs in `subject`.", key);
        }
    }

    private void AddInteraction(string interaction)
    {
        double[][] products = [Array.ConvertAll(rows, _ => 1.0)];
        foreach (string name in ColumnRoles.Factors(interaction, spec))
        {
            double[][] factor = terms.First(term => term.Name == name).Columns;
            RequireRoom(interaction, (long)products.Length * factor.Length, "interactions");
            products = [.. products.SelectMany(product => factor.Select(column => product.Zip(column, (first, second) => first * second).ToArray()))];
        }

        // A combination of levels that no sample has makes a column that adds nothing.
        double[][] kept = Array.FindAll(products, product => span.TryAdd(interaction, product, out _));
        if (kept.Length == 0)
        {
            throw metadata.Error(
                $"The interaction '{interaction}' is collinear with the terms before it in the analysed samples, so it adds nothing. Leave it out.",
                "interactions");
        }

        if (kept.Length < products.Length)
        {
            log.Warn(
                "interaction-incomplete",
                $"The interaction '{interaction}' keeps {kept.Length} of its {products.Length} columns; " +
                "the samples lack the combinations that would tell the others apart.");
        }

        terms.Add(new DesignTerm(interaction, kept));
    }

    private void AddTested(string tested, double[][] columns)
    {
        double explained = columns.Select(span.ExplainedShare).DefaultIfEmpty().Max();
        foreach (double[] column in columns)
        {
            if (!span.TryAdd(tested, column, out string[] dependsOn))
            {
                throw metadata.Error(
                    $"In the analysed samples {tested} is collinear with {Phrases.List(dependsOn.Except([tested]))}, " +
                    "so their effects cannot be told apart. Leave that out of `covariates`, and read any difference as due to either.", "covariates");
            }
        }

        warnings.CheckConfounding(tested, explained, spec.Covariates);
    }
}
