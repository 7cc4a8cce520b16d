using System.Text;
using Bgcr.Formats.Writing;

namespace Bgcr.Formats.Tests.Writing;

public sealed class TsvWriterTests
{
    [Theory]
    [InlineData("Bacteroides", "Bacteroides")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("+ve", "'+ve")]
    [InlineData("-ve", "'-ve")]
    [InlineData("a\t=1", "\"a\t=1\"")]
    [InlineData("\"=1+1\"", "\"\"\"=1+1\"\"\"")]
    public void Text_stays_one_inert_cell(string text, string cell) => Assert.Equal($"{cell}\n", Row(tsv => tsv.Text(text)));

    [Fact]
    public void Numbers_keep_their_sign_and_all_their_digits() => Assert.Equal(
        "-0.30000000000000004\t1E-300\t\t5000000000\tTRUE\t\n",
        Row(tsv => tsv.Number(-0.1 - 0.2).Number(1e-300).Number(null).Number(5_000_000_000).Truth(true).Truth(null)));

    private static string Row(Func<TsvWriter, TsvWriter> write)
    {
        using MemoryStream stream = new();
        using (TsvWriter tsv = new(stream))
        {
            write(tsv).EndRow();
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
