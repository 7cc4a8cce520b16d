namespace Bgcr.Core;

internal static class Product
{
    /// <summary>The version of stored results. Adding a field keeps it; any other change needs a new one and a migration.</summary>
    public const int FormatVersion = 1;

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
