namespace Bgcr.Core.Scores;

/// <summary>For each labelling, the sum and the soft maximum of z squared over many scores.</summary>
internal sealed class SquareSums(Labellings labellings)
{
    /// <summary>exp(0.45 z^2) is the Bayes factor, up to a constant, of a z whose mean has a standard deviation of 3.</summary>
    private const double Sharpness = 0.45;

    private const double LargestExponent = 600;

    /// <summary>Below this share of a score's mean square, its products are rounding alone: blocks and covariates explain it.</summary>
    public const double LeastVariation = 1e-9;

    private readonly double[] exponentials = new double[labellings.Count];
    private readonly float[] products = new float[labellings.Stride];
    private readonly float[] squares = new float[labellings.Stride];

    public double[] Sums { get; } = new double[labellings.Count];

    public double[] SoftMaxima() => Array.ConvertAll(exponentials, sum => Math.Log(1 + sum));

    public void Add(ReadOnlySpan<int> samples, ReadOnlySpan<float> scores)
    {
        Array.Clear(squares);
        for (int effect = 0; effect < labellings.EffectCount; effect++)
        {
            labellings.Multiply(effect, samples, scores, products);
            Rows.AddProduct(squares, 1, products, products);
        }

        // The observed labels count in the scale like any others, which keeps the test exact.
        double total = 0;
        foreach (float square in squares)
        {
            total += square;
        }

        double variance = total / labellings.Count / labellings.EffectCount;
        if (variance <= LeastVariation * Rows.MeanSquare(scores))
        {
            return;
        }

        double precision = 1 / variance;
        for (int column = 0; column < labellings.Count; column++)
        {
            double square = squares[column] * precision;
            Sums[column] += square;
            exponentials[column] += Math.Exp(Math.Min(Sharpness * square, LargestExponent));
        }
    }
}
