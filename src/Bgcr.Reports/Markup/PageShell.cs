using System.Security.Cryptography;
using System.Text;
using Bgcr.Core;

namespace Bgcr.Reports.Markup;

/// <summary>What surrounds every page: its style, its script, and a policy under which no other script runs and nothing is fetched.</summary>
internal static class PageShell
{
    /// <summary>Writes a page whose tables of class <c>sortable</c> can be sorted.</summary>
    public static void Write(TextWriter writer, string title, Action<MarkupWriter> body) => Write(writer, title, body, [], []);

    public static void Write(TextWriter writer, string title, Action<MarkupWriter> body, string[] styles, string[] modules)
    {
        string script = Assets.Script(["sortable.js", .. modules]);
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        MarkupWriter html = new(writer);
        html.Write($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <meta name="generator" content="Bgcr {Product.Version}">
            <link rel="icon" href="data:,">
            <title>{title} · Bgcr</title>
            <style>
            """);
        foreach (string style in (string[])["page.css", .. styles])
        {
            html.Raw(Assets.Text(style));
        }

        html.Write($"</style>\n</head>\n<body>\n<main>");
        body(html);
        html.Raw($"</main>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n");
    }
}
