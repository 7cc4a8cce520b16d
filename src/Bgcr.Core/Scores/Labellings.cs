namespace Bgcr.Core.Scores;

/// <summary>
/// The observed labels (column 0) and their relabellings, each less what blocks, covariates and depth explain, and of unit length.
/// A test statistic is then one product of a score with a column. Since every column sums to zero, scores of zero cost nothing.
/// </summary>
internal sealed class Labellings
{
    /// <summary>Enough to scale a z, though not to give a small p-value.</summary>
    public const int Few = Rows.LengthUnit;

    /// <summary>A smaller study cannot spare the degree of freedom for a line, or for a parabola, in log depth.</summary>
    private const int UnitsForLine = 12, UnitsForParabola = 40;

    /// <summary>A column with less than this share of its squared length left is one that the adjustment explains; rounding leaves 1e-14.</summary>
    private const float LeastRemainder = 1e-9f;

    /// <summary>A cache line's worth. Filled one at a time, each column would fetch the whole matrix again.</summary>
    private const int ColumnsAtOnce = 16;

    /// <summary>By effect, a row for each sample.</summary>
    private readonly float[][] effects;

    private readonly float[] rootWeights;

    public Labellings(ShuffleScheme scheme, double[] depths, int count, int seed)
    {
        Count = count;
        Stride = (count + Rows.LengthUnit - 1) / Rows.LengthUnit * Rows.LengthUnit;
        rootWeights = Array.ConvertAll(scheme.RootWeights, weight => (float)weight);
        effects = Draw(scheme, seed);

        int[][] blocks = Array.ConvertAll(scheme.Blocks, block => block.SelectMany(unit => scheme.Units.Samples[unit]).ToArray());
        Adjustment adjustment = new(blocks, scheme.RootWeights, [.. scheme.Covariates, .. DepthColumns(depths, scheme.Units.Samples.Length)]);
        float[][] lengthsBefore = Array.ConvertAll(effects, matrix => Products(matrix, matrix));
        for (int effect = 0; effect < effects.Length; effect++)
        {
            Array.ForEach(blocks, block => Centre(effects[effect], block));
            Project(effects[effect], adjustment.Directions);
            Orthonormalise(effect, lengthsBefore[effect]);
        }

        float[] ones = new float[Stride];
        Array.Fill(ones, 1);
        foreach (float[] matrix in effects)
        {
            for (int sample = 0; sample < rootWeights.Length; sample++)
            {
                Rows.Scale(Row(matrix, sample), rootWeights[sample], ones);
            }
        }
    }

    /// <summary>The columns in use, the observed one included.</summary>
    public int Count { get; }

    /// <summary>The length of a row, with its padding.</summary>
    public int Stride { get; }

    public int EffectCount => effects.Length;

    /// <summary>A thousand labellings, or fewer where the matrix would fall out of the processor's cache.</summary>
    public static int CountFor(int samples, int effects) => ((long)samples * effects) switch { <= 2000 => 1000, <= 4000 => 500, _ => 250 };

    public float Observed(int sample) => effects[0][sample * Stride];

    /// <summary>The product of some samples' scores with each column, as far as <paramref name="products"/> is long.</summary>
    public void Multiply(int effect, ReadOnlySpan<int> samples, ReadOnlySpan<float> scores, Span<float> products) =>
        Rows.Sum(effects[effect], Stride, samples, scores, products);

    private static List<double[]> DepthColumns(double[] depths, int units)
    {
        double[] logs = Array.ConvertAll(depths, Math.Log);
        double mean = logs.Average();
        List<double[]> columns = [];
        if (units >= UnitsForLine)
        {
            columns.Add(Array.ConvertAll(logs, log => log - mean));
        }

        if (units >= UnitsForParabola)
        {
            columns.Add(Array.ConvertAll(logs, log => (log - mean) * (log - mean)));
        }

        return columns;
    }

    private Span<float> Row(float[] matrix, int row) => matrix.AsSpan(row * Stride, Stride);

    private float[][] Draw(ShuffleScheme scheme, int seed)
    {
        float[][] drawn = Array.ConvertAll(scheme.Labels, _ => new float[rootWeights.Length * Stride]);
        float[][] labels = Array.ConvertAll(scheme.Labels, effect => Array.ConvertAll(effect, label => (float)label));
        int[][] shuffled = Array.ConvertAll(scheme.Blocks, block => block.ToArray());
        int[] sources = new int[ColumnsAtOnce * scheme.Units.Samples.Length];
        SeededRandom random = new(seed, "relabelling");
        for (int first = 0; first < Count; first += ColumnsAtOnce)
        {
            int count = Math.Min(ColumnsAtOnce, Count - first);
            for (int lane = 0; lane < count; lane++)
            {
                for (int block = 0; block < shuffled.Length; block++)
                {
                    int[] units = scheme.Blocks[block], order = shuffled[block];
                    for (int place = 0; place < units.Length; place++)
                    {
                        sources[(units[place] * ColumnsAtOnce) + lane] = order[place];
                    }

                    Shuffling.Shuffle(order, random);
                }
            }

            for (int effect = 0; effect < drawn.Length; effect++)
            {
                FillColumns(drawn[effect], first, count, labels[effect], sources, scheme.UnitOfSample);
            }
        }

        return drawn;
    }

    private void FillColumns(float[] matrix, int first, int count, float[] labels, int[] sources, int[] unitOfSample)
    {
        for (int sample = 0; sample < unitOfSample.Length; sample++)
        {
            Span<float> cells = Row(matrix, sample).Slice(first, count);
            ReadOnlySpan<int> units = sources.AsSpan(unitOfSample[sample] * ColumnsAtOnce, count);
            float weight = rootWeights[sample];
            for (int lane = 0; lane < cells.Length; lane++)
            {
                cells[lane] = weight * labels[units[lane]];
            }
        }
    }

    private void Centre(float[] matrix, int[] block)
    {
        float[] weights = Array.ConvertAll(block, sample => rootWeights[sample]);
        float total = (float)(Rows.MeanSquare(weights) * weights.Length);
        float[] sums = new float[Stride];
        Rows.Sum(matrix, Stride, block, weights, sums);
        foreach (int sample in block)
        {
            Rows.Add(Row(matrix, sample), -rootWeights[sample] / total, sums);
        }
    }

    private void Project(float[] matrix, List<double[]> directions)
    {
        int[] indexes = [.. Enumerable.Range(0, directions.Count)];
        float[] parts = new float[directions.Count * Stride];
        for (int sample = 0; sample < rootWeights.Length; sample++)
        {
            foreach (int index in indexes)
            {
                Rows.Add(Row(parts, index), (float)directions[index][sample], Row(matrix, sample));
            }
        }

        float[] loadings = new float[directions.Count], explained = new float[Stride];
        for (int sample = 0; sample < rootWeights.Length; sample++)
        {
            foreach (int index in indexes)
            {
                loadings[index] = (float)directions[index][sample];
            }

            Rows.Sum(parts, Stride, indexes, loadings, explained);
            Rows.Add(Row(matrix, sample), -1, explained);
        }
    }

    /// <summary>With orthonormal effects, a sum of squares over them does not depend on which group is the reference.</summary>
    private void Orthonormalise(int effect, float[] lengthsBefore)
    {
        float[] matrix = effects[effect];
        foreach (float[] earlier in effects.AsSpan(0, effect))
        {
            float[] overlaps = Products(matrix, earlier);
            for (int sample = 0; sample < rootWeights.Length; sample++)
            {
                Rows.AddProduct(Row(matrix, sample), -1, overlaps, Row(earlier, sample));
            }
        }

        float[] scales = Products(matrix, matrix);
        for (int column = 0; column < Stride; column++)
        {
            scales[column] = scales[column] > LeastRemainder * Math.Max(1, lengthsBefore[column]) ? 1 / MathF.Sqrt(scales[column]) : 0;
        }

        for (int sample = 0; sample < rootWeights.Length; sample++)
        {
            Rows.Scale(Row(matrix, sample), 1, scales);
        }
    }

    private float[] Products(float[] first, float[] second)
    {
        float[] products = new float[Stride];
        for (int sample = 0; sample < rootWeights.Length; sample++)
        {
            Rows.AddProduct(products, 1, Row(first, sample), Row(second, sample));
        }

        return products;
    }
}
