using System.Text;
using Bgcr.Core;
using Bgcr.Core.Analyses;
using Bgcr.Core.Results;
using Bgcr.Core.Specs;
using Bgcr.Core.Work;
using Bgcr.Formats.Reading;
using Bgcr.Reports;

namespace Bgcr.Cli.Running;

/// <summary>
/// Loading the code, and compiling the kernels for this machine's vectors, takes as long as a small study's own work.
/// A toy study on a spare core gets that out of the way while the user's files are read.
/// </summary>
internal static class Rehearsal
{
    private const string Table = """
        id,s1,s2,s3,s4,s5,s6,s7,s8
        a,900,700,800,950,5,0,9,2
        b,3,40,12,1,800,600,700,650
        c,20,0,35,18,22,41,7,30
        d,60,75,1,90,55,0,80,64
        """;

    private const string Metadata = "id,group,site\ns1,x,p\ns2,x,q\ns3,x,p\ns4,x,q\ns5,y,p\ns6,y,q\ns7,y,p\ns8,y,q";
    private const string Tree = "((a,b),(c,d));";

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(RunQuietly) { IsBackground = true }.Start();
        }
    }

    /// <summary>Goes from the files to the report, and keeps nothing.</summary>
    public static Result Run()
    {
        AnalysisSpec spec = new() { Table = nameof(Table), Metadata = nameof(Metadata), Tree = nameof(Tree), Group = "group", Covariates = ["site"] };
        Job job = JobPlanner.Plan(DatasetReader.Read(spec, Open, CancellationToken.None), spec, CancellationToken.None);
        Result result = LocalRunner.Run(job, threads: 1, progress: null, CancellationToken.None);
        foreach (OutputFile file in Delivery.FilesOf(result))
        {
            file.WriteTo(Stream.Null);
        }

        _ = TextSummary.Of(result);
        return result;
    }

    private static MemoryStream Open(string name) =>
        new(Encoding.UTF8.GetBytes(name switch { nameof(Table) => Table, nameof(Metadata) => Metadata, _ => Tree }));

    private static void RunQuietly()
    {
        try
        {
            Run();
        }
        catch (Exception)
        {
            // It must not end the user's run. A fault that matters, such as a lack of memory, meets that run too and is explained there.
        }
    }
}
