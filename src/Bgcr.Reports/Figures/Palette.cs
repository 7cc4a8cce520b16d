namespace Bgcr.Reports.Figures;

/// <summary>Colours that readers with any kind of colour blindness can tell apart.</summary>
internal static class Palette
{
    public const string Ink = "#1c2430";
    public const string Muted = "#5b6675";
    public const string Branch = "#8b95a3";
    public const string Rule = "#dde2e8";

    /// <summary>Equally spaced stops that darken all the way, so the order holds in greyscale too.</summary>
    private static readonly int[] ProbabilityStops = [0xf6f6f3, 0xfbd884, 0xf0904a, 0xc2384f, 0x561466];

    /// <summary>Okabe and Ito's set, without its yellow, which is faint on white.</summary>
    private static readonly string[] Categories = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];

    public static string Category(int index) => Categories[index % Categories.Length];

    /// <summary>Of two groups, the colour of the one that has more.</summary>
    public static string Change(int sign) => Category(sign < 0 ? 0 : 1);

    public static string Probability(double probability)
    {
        double position = Math.Clamp(probability, 0, 1) * (ProbabilityStops.Length - 1);
        int stop = Math.Min((int)position, ProbabilityStops.Length - 2);
        byte[] channels = new byte[3];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            int shift = 16 - (8 * channel);
            double from = (ProbabilityStops[stop] >> shift) & 0xff;
            double to = (ProbabilityStops[stop + 1] >> shift) & 0xff;
            channels[channel] = (byte)Math.Round(from + ((to - from) * (position - stop)));
        }

        return "#" + Convert.ToHexStringLower(channels);
    }
}
