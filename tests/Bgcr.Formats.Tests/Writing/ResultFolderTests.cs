using System.Text;
using Bgcr.Core;
using Bgcr.Formats.Writing;

namespace Bgcr.Formats.Tests.Writing;

public sealed class ResultFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_replaces_the_earlier_one_and_leaves_the_users_files()
    {
        Write("first", "batch.json", "a/result.json", "b/result.json", "c/result.json", "c/extra.tsv");
        scratch.Write("out/notes.txt", "mine");
        scratch.Write("out/b/plot.png", "mine");

        Assert.Empty(Write("second", "batch.json", "c/result.json"));
        Assert.Equal(["b/plot.png", "batch.json", "c/result.json", "notes.txt"], scratch.Files("out"));
        Assert.False(Directory.Exists(scratch["out/a"]));
        Assert.Equal("second", scratch.Read("out/c/result.json"));

        Assert.Empty(Write("third", "result.json"));
        Assert.Equal(["b/plot.png", "notes.txt", "result.json"], scratch.Files("out"));
    }

    [Fact]
    public void An_edited_or_foreign_file_is_kept_under_another_name()
    {
        Write("first", "result.json", "nodes.tsv", "old.tsv");
        scratch.Write("out/nodes.tsv", "annotated");
        scratch.Write("out/old.tsv", "sorted");
        scratch.Write("out/tree.nwk", "my tree");
        scratch.Write("out/tree.kept-1.nwk", "my older tree");

        IReadOnlyList<string> notes = Write("second", "result.json", "nodes.tsv", "tree.nwk");

        Assert.Equal(3, notes.Count);
        Assert.Equal(
            ["nodes.kept-1.tsv: annotated", "nodes.tsv: second", "old.kept-1.tsv: sorted", "result.json: second",
             "tree.kept-1.nwk: my older tree", "tree.kept-2.nwk: my tree", "tree.nwk: second"],
            scratch.Files("out").Select(name => $"{name}: {scratch.Read($"out/{name}")}"));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_earlier_run_whole()
    {
        Write("first", "result.json", "nodes.tsv");

        using (ResultFolder folder = new(scratch["out"]))
        {
            OutputFile failing = new("nodes.tsv", "text/plain", _ => throw new IOException("The disk is full."));
            Assert.Throws<IOException>(() => folder.Add([Holding("result.json", "second"), failing]));
        }

        Assert.Equal(["nodes.tsv", "result.json"], scratch.Files("out"));
        Assert.Equal("first", scratch.Read("out/result.json"));
    }

    [Fact]
    public void A_new_folder_that_got_no_result_is_taken_away()
    {
        new ResultFolder(scratch["out"]).Dispose();

        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void What_a_killed_run_left_is_cleared()
    {
        scratch.Write("out/.bgcr-partial/lock", "");
        scratch.Write("out/.bgcr-partial/files/nodes.tsv", "half");

        Write("first", "result.json");

        Assert.Equal(["result.json"], scratch.Files("out"));
    }

    [Fact]
    public void Two_runs_cannot_share_a_folder()
    {
        using ResultFolder first = new(scratch["out"]);

        Assert.Contains("Another run", Assert.Throws<InputException>(() => new ResultFolder(scratch["out"])).Problem);
    }

    [Fact]
    public void A_manifest_cannot_reach_outside_its_folder()
    {
        string outside = scratch.Write("data.tsv", "mine");
        scratch.Write($"out/{FolderManifest.FileName}", $"{FolderManifest.HashOf(outside)} ../data.tsv\nfolder ..\n");

        Write("first", "result.json");

        Assert.Equal(["data.tsv", "out/result.json"], scratch.Files());
    }

    private static OutputFile Holding(string name, string text) => new(name, "text/plain", stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private IReadOnlyList<string> Write(string text, params string[] paths)
    {
        using ResultFolder folder = new(scratch["out"]);
        foreach (IGrouping<string, string> files in paths.GroupBy(path => Path.GetDirectoryName(path)!))
        {
            folder.Add(files.Select(path => Holding(Path.GetFileName(path), text)), files.Key);
        }

        return folder.Commit();
    }
}
