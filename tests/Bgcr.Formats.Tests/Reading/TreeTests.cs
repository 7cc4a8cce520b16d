using Bgcr.Core;
using Bgcr.Core.Data;
using Bgcr.Formats.Reading.Files;
using Bgcr.Formats.Reading.Trees;

namespace Bgcr.Formats.Tests.Reading;

public class TreeTests
{
    public const string Nexus = """
        #nexus
        [written by a 'tool]
        begin taxa; dimensions ntax=3; taxlabels f1 f2 'f3'; end;
        begin trees;
          translate 1 f3, 2 'f2',
                    3 f1;
          tree * one [&lnP=-1] = [&R] ((3[&range={1,2}]:1,2:2)1:3,1:4);
          tree two = (1,(2,3));
        end;
        """;

    [Theory]
    [InlineData("((a_1:1,b:-2e-1)0.95:0,c);", "((a_1:1,b:-0.2)0.95:0,c)")]
    [InlineData("[one [nested]] (\r\n 'it''s; (a)' : 1 [&&NHX:S=x],\t\"b:c\"[90]:[x]2 ) root : 5", "(it's; (a):1,b:c:2)root:5")]
    [InlineData("(E coli K-12:1,3'end:,);", "(E coli K-12:1,3'end,)")]
    [InlineData("(lo\nng:0.1\n5,007:1{3})95/100;", "(long:0.15,007:1)95/100")]
    [InlineData("(((a)),b);", "(((a)),b)")]
    [InlineData(Nexus, "((f1:1,f2:2)1:3,f3:4)")]
    [InlineData("#NEXUS\nBEGIN TAXA;TAXLABELS a b c;END;BEGIN TREES;TREE t=(3,(1,b));END;", "(c,(a,b))")]
    public void A_tree_is_read_as_written(string text, string expected) => Assert.Equal(expected, Parse(text).Tree.Newick());

    [Theory]
    [InlineData("((a,b),c;", "never closed")]
    [InlineData("((a,b),\nc", "line 2", "end of the file", "cut short")]
    [InlineData("(a,b));", "character 6", "closes nothing")]
    [InlineData("(a,b),c;", "';' was expected")]
    [InlineData("(a(x),b);", "character 3", "single quotes")]
    [InlineData("(a:x,b);", "'x' is not a number")]
    [InlineData("('a,b);", "quote is never closed")]
    [InlineData("(a[,b);", "comment is never closed")]
    [InlineData("id\tgroup\ns1\ta;", "not a tree")]
    [InlineData("#NEXUS\nbegin data; matrix a ACGT; end;", "no TREE command")]
    [InlineData("#NEXUS\nbegin trees; translate 1 a, 1 b; tree t = (1,2);", "exactly one name")]
    public void A_faulty_tree_is_refused(string text, params string[] words)
    {
        InputException error = Assert.Throws<InputException>(() => Parse(text));

        Assert.All(words, word => Assert.Contains(word, error.Message));
    }

    [Theory]
    [InlineData("(f1:1,f2:2,f3:8);", "(f3:5,(f1:1,f2:2):3)", "tree-rooted")]
    [InlineData("(f1:1,f2:2,(f3:9,x:1)90:1);", "(f3:6,(x:1,(f1:1,f2:2)90:1):3)", "tree-rooted")]
    [InlineData("(f1:1,f2:1,f3:1);", "(f1:1,(f2:1,f3:1):0)", "tree-rooted")]
    [InlineData("(f1:-5,f2,f3:4);", "(f3:2,(f1:-5,f2):2)", "tree-rooted")]
    [InlineData("[&U]((f1:8,f2:1):1,f3:1);", "(f1:5,(f2:1,f3:2):3)", "tree-rooted")]
    [InlineData("(f1,f2,f3);", "(f1,f2,f3)", "tree-rooted")]
    [InlineData("[&R](f1:1,f2:2,f3:8);", "(f1:1,f2:2,f3:8)")]
    [InlineData("((f1:8,f2:1):1,f3:1);", "((f1:8,f2:1):1,f3:1)")]
    [InlineData("(f1:1,f2:2,f3:8,x:1);", "(f1:1,f2:2,f3:8,x:1)")]
    [InlineData("(f1,(f2,f3));\n(f3,(f2,f1));", "(f1,(f2,f3))", "first-tree")]
    public void Only_an_unrooted_tree_is_rooted_and_that_is_said(string text, string expected, params string[] warnings)
    {
        Dataset dataset = (Given.Clean with { Tree = text }).Read();

        Assert.Equal(expected, dataset.Tree?.Newick());
        Assert.Equal(warnings, dataset.Codes());
    }

    [Fact]
    public void A_tree_of_200_000_levels_is_read_and_rooted()
    {
        const int Depth = 200_000;
        Bytes text = "(a:1,b:1," + new string('(', Depth) + "f1:1" + string.Concat(Enumerable.Range(0, Depth).Select(tip => $",t{tip}:1):1")) + ");";

        Phylogeny tree = text.ReadAs(InputRole.Tree, TreeReader.Read);

        Assert.Equal((2 * (Depth + 3)) - 1, tree.Parents.Length);
        Assert.Equal(2, tree.Parents.Count(parent => parent == 0));
    }

    private static ParsedTree Parse(Bytes text) => text.ReadAs(InputRole.Tree, TreeReader.Parse);
}
