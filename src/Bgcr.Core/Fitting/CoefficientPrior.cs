namespace Bgcr.Core.Fitting;

/// <summary>The centred normal prior on a node's coefficients, effects and subject intercepts.</summary>
internal sealed class CoefficientPrior(NodeModel model)
{
    private readonly double betaPrecision = 1 / (model.BetaSd * model.BetaSd);
    private double[] effectPrecisions = [];
    private double effectCoupling;
    private int nullColumns;
    private int effects;

    public double SubjectPrecision { get; set; } = 1;

    /// <summary>The diagonal of the effects' precision matrix, before the exchangeable prior's coupling is subtracted from every entry.</summary>
    public Span<double> EffectPrecisions => effectPrecisions.AsSpan(0, effects);

    /// <summary>
    /// Makes the groups exchangeable. Each has its own level with variance sd^2 / 2, so that every pairwise contrast has variance sd^2.
    /// The contrasts with the reference then have the precision (2 / sd^2)(I - 11' / groups).
    /// </summary>
    public void Reset(int nullColumns, int effects)
    {
        (this.nullColumns, this.effects) = (nullColumns, effects);
        Buffers.Grow(ref effectPrecisions, effects);
        double levelPrecision = 2 / (model.GammaSd * model.GammaSd);
        EffectPrecisions.Fill(levelPrecision);
        effectCoupling = levelPrecision / (effects + 1);
    }

    /// <summary>Makes the effects independent, with the precisions that are then written to <see cref="EffectPrecisions"/>.</summary>
    public void Uncouple() => effectCoupling = 0;

    /// <summary>Adds the prior's gradient and precision to the system, and returns the exponent of its density.</summary>
    public double AddTo(NewtonSystem system, ReadOnlySpan<double> parameters)
    {
        Span<double> gradient = system.Gradient;
        double effectSum = 0;
        foreach (double effect in parameters.Slice(nullColumns, effects))
        {
            effectSum += effect;
        }

        double exponent = 0;
        for (int index = 0; index < gradient.Length; index++)
        {
            double pull;
            if (index < nullColumns)
            {
                pull = betaPrecision * parameters[index];
                system.Row(index)[index] += betaPrecision;
            }
            else if (index < system.Columns)
            {
                pull = (effectPrecisions[index - nullColumns] * parameters[index]) - (effectCoupling * effectSum);
                Span<double> row = system.Row(index);
                row[index] += effectPrecisions[index - nullColumns];
                foreach (ref double entry in row[nullColumns..])
                {
                    entry -= effectCoupling;
                }
            }
            else
            {
                pull = SubjectPrecision * parameters[index];
                system.SubjectDiagonal[index - system.Columns] += SubjectPrecision;
            }

            gradient[index] -= pull;
            exponent -= pull * parameters[index] / 2;
        }

        return exponent;
    }

    /// <summary>The log determinant of the precision matrix.</summary>
    public double LogDeterminant(int subjects)
    {
        double sum = (nullColumns * Math.Log(betaPrecision)) + (subjects * Math.Log(SubjectPrecision));
        double coupled = 1;
        foreach (double precision in EffectPrecisions)
        {
            sum += Math.Log(precision);
            coupled -= effectCoupling / precision;
        }

        return sum + Math.Log(coupled);
    }
}
