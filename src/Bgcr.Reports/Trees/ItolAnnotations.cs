using Bgcr.Core.Results;
using Bgcr.Reports.Figures;

namespace Bgcr.Reports.Trees;

/// <summary>An iTOL symbol dataset for the annotated Newick, whose internal nodes it finds by their ids. It holds none of the user's text.</summary>
internal static class ItolAnnotations
{
    /// <summary>Symbols on the quietest nodes would only bury a large tree.</summary>
    private const double Faintest = 0.05;

    private const string Circle = "2";

    public static void Write(TextWriter writer, AnalysisResult result)
    {
        writer.Write($"""
            DATASET_SYMBOL
            SEPARATOR COMMA
            DATASET_LABEL,Bgcr PMAP
            COLOR,{Palette.Probability(1)}
            LEGEND_TITLE,PMAP (large: reported)
            LEGEND_SHAPES,{Circle},{Circle},{Circle},{Circle}
            LEGEND_COLORS,{Palette.Probability(0.25)},{Palette.Probability(0.5)},{Palette.Probability(0.75)},{Palette.Probability(1)}
            LEGEND_LABELS,0.25,0.5,0.75,1
            MAXIMUM_SIZE,{(result.Decision.ReportedCount > 0 ? "16" : "8")}
            DATA
            #node,symbol,size,colour,filled,position on the branch

            """);
        foreach (NodeResult node in result.Nodes)
        {
            if (node.Reported || node.Pmap >= Faintest)
            {
                writer.WriteLine($"{node.Id},{Circle},{(node.Reported ? "2" : "1")},{Palette.Probability(node.Pmap)},1,1");
            }
        }
    }
}
