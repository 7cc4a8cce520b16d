using System.Reflection;
using System.Text.Json;
using Bgcr.Core.Specs;
using Bgcr.Formats.Specs;
using static Bgcr.Formats.Tests.Specs.TestSpecs;

namespace Bgcr.Formats.Tests.Specs;

public sealed class SpecWriterTests
{
    private static readonly JsonSerializerOptions Stored = new() { Converters = { new SpecJsonConverter() } };

    [Fact]
    public void Every_property_of_a_spec_can_be_set_by_a_key()
    {
        AnalysisSpec[] specs = [.. Varied.SelectMany(spec => Read(spec).Comparisons)];

        Assert.Empty(NeverMoved(specs));
        Assert.Empty(NeverMoved([.. specs.Select(spec => spec.Simulation).OfType<SimulationSpec>()]));
    }

    [Fact]
    public void A_written_document_reads_back_the_same() => Assert.All(Varied.Select(Read), document =>
        Assert.Equal(ByReflection(document), ByReflection(SpecReader.Read(SpecWriter.ToJson(document), "copy.json"))));

    [Fact]
    public void A_stored_spec_reads_back_the_same_and_is_a_valid_spec() => Assert.All(Varied.SelectMany(spec => Read(spec).Comparisons), spec =>
    {
        byte[] stored = JsonSerializer.SerializeToUtf8Bytes(spec, Stored);

        Assert.Equal(ByReflection(spec), ByReflection(JsonSerializer.Deserialize<AnalysisSpec>(stored, Stored)));
        Assert.Equal(ByReflection(spec), ByReflection(SpecReader.Read(stored, "copy.json").Comparisons[0]));
    });

    private static string ByReflection(object? value) => JsonSerializer.Serialize(value);

    private static IEnumerable<string> NeverMoved<T>(T[] specs)
        where T : new() =>
        from PropertyInfo property in typeof(T).GetProperties()
        where specs.All(spec => ByReflection(property.GetValue(spec)) == ByReflection(property.GetValue(new T())))
        select property.Name;
}
