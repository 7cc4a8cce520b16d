using Xunit;

namespace Bgcr.TestSupport;

/// <summary>Other people's data, which is not part of the project. A test that asks for it is skipped where it is absent.</summary>
public static class SharedData
{
    private const string Variable = "BGCR_SHARED";

    public static string PathOf(string relativePath)
    {
        string root = Repository.PathOf(Environment.GetEnvironmentVariable(Variable) ?? "../shared");
        string path = Path.Combine(root, relativePath);
        Assert.SkipUnless(Path.Exists(path), $"No outside data at {path}; set {Variable} to run this test.");
        return path;
    }
}
