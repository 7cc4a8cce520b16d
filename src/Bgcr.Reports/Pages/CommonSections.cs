using Bgcr.Core;
using Bgcr.Core.Results;
using Bgcr.Reports.Markup;

namespace Bgcr.Reports.Pages;

/// <summary>The sections that the page of any kind of result has.</summary>
internal static class CommonSections
{
    public static void Warnings(MarkupWriter html, IReadOnlyList<Warning> warnings)
    {
        if (warnings.Count == 0)
        {
            return;
        }

        html.Write($"<section id='warnings' class='warnings'><h2>{Phrases.Count(warnings.Count, "warning")}</h2><ul>");
        foreach (Warning warning in warnings)
        {
            html.Write($"<li data-code='{warning.Code}'>{new Message(warning.Message)}</li>");
        }

        html.Write($"</ul></section>");
    }

    public static void Provenance(MarkupWriter html, Provenance provenance)
    {
        html.Write($"""
            <section id="provenance">
            <h2>Provenance</h2>
            <p>Bgcr {provenance.Version}, seed {provenance.Spec.Seed}. The stored result holds the whole spec, with its defaults filled in.</p>
            <div class="scroll"><table>
            <thead><tr><th>Input</th><th>File</th><th>Read as</th><th class="number">Bytes</th><th>SHA-256</th></tr></thead><tbody>
            """);
        foreach (InputRecord input in provenance.Inputs)
        {
            html.Write($"""
                <tr><td>{input.Role}</td><td class="wrap">{input.Name}</td><td>{input.Format}</td><td class="number">{Phrases.Number(input.Bytes)}</td>
                <td><code>{input.Sha256}</code></td></tr>
                """);
        }

        html.Write($"</tbody></table></div></section>");
    }
}
