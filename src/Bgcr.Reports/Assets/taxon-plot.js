import { clip, svg } from "./dom.js";
import { dots, exposureAxis, PLOT_WIDTH, scatter } from "./plot-parts.js";
/** @import { ReportData, Taxon } from "./report-data.js" */

/** @typedef {{ shares: number[], ticks: [number, string][], place: (share: number) => number }} ShareScale */

/** Each sample's share, on a log scale from 0 to 1 with a place of its own for no reads. @param {ReportData} data @param {Taxon} taxon @returns {ShareScale} */
function shareScale(data, taxon) {
  const shares = data.depths.map(() => 0);
  taxon.samples?.forEach((sample, i) => (shares[sample] = (taxon.reads?.[i] ?? 0) / data.depths[sample]));
  const logs = shares.filter((share) => share > 0).map(Math.log10);
  const most = Math.ceil(logs.reduce((a, b) => Math.max(a, b), -9));
  const least = Math.floor(logs.reduce((a, b) => Math.min(a, b), most - 1));
  /** @type {[number, string][]} */
  const ticks = [[0, "none"]];
  for (let decade = most; decade >= least; decade -= most - least > 5 ? 2 : 1) {
    ticks.push([10 ** decade, `${(10 ** (decade + 2)).toFixed(Math.max(0, -decade - 2))}%`]);
  }

  return { shares, ticks, place: (share) => (share === 0 ? 0 : 0.16 + (0.84 * (Math.log10(share) - least)) / (most - least)) };
}

/** @param {ReportData} data @param {Taxon} taxon @param {ShareScale} scale */
function taxonByGroup(data, taxon, { shares, ticks, place }) {
  const band = data.groups.length > 2 ? 54 : 72;
  const bottom = band * data.groups.length;
  const x = (/** @type {number} */ share) => 16 + (PLOT_WIDTH - 36) * place(share);
  const plot = svg("svg", { viewBox: `0 0 ${PLOT_WIDTH} ${bottom + 18}`, role: "img", "aria-label": "The taxon's share of each sample, by group" });
  for (const [share, label] of ticks) {
    const lines = data.groups.map((_, group) => `M${x(share)} ${band * group + 17}v${band - 19}`).join("");
    plot.append(svg("path", { d: lines, stroke: "var(--rule)" }), svg("text", { x: x(share), y: bottom + 12, "text-anchor": "middle" }, label));
  }

  data.groups.forEach((name, group) => {
    const y = band * group + (band + 16) / 2;
    const own = shares.filter((_, sample) => data.sampleValues[sample] === group);
    const median = own.toSorted((a, b) => a - b)[own.length >> 1];
    const title = svg("tspan", { class: "strong", "font-weight": 600 }, clip(name, 20));
    plot.append(
      svg("text", { x: 0, y: band * group + 13 }, title, ` in ${taxon.prevalence[group]} of samples, mean ${taxon.meanShare[group]}`),
      dots(data, own.map((share, i) => [x(share), y + (band - 26) * scatter(i)]), group),
      svg("path", { d: `M${x(median)} ${y - 12}v24`, stroke: "var(--ink)", "stroke-width": 2.5 }),
    );
  });
  return plot;
}

/** @param {ReportData} data @param {string} exposure @param {ShareScale} scale */
function taxonByExposure(data, exposure, { shares, ticks, place }) {
  const y = (/** @type {number} */ share) => 148 - 140 * place(share);
  const { plot, x } = exposureAxis(data, exposure, ticks.map(([share, label]) => [y(share), label]));
  plot.append(dots(data, shares.map((share, sample) => [x(data.sampleValues[sample]), y(share)]), 0));
  return plot;
}

/** A taxon's share of every sample, and a caption. @param {ReportData} data @param {Taxon} taxon */
export function taxonPlot(data, taxon) {
  if (!taxon.samples) {
    const groups = data.groups.map((name, group) => `${name}: in ${taxon.prevalence[group]} of samples, mean ${taxon.meanShare[group]}.`);
    return { plot: "", caption: `${groups.join(" ")} In a study of this size, single samples are kept for the leading taxa only.` };
  }

  const scale = shareScale(data, taxon);
  return data.exposure === null
    ? { plot: taxonByGroup(data, taxon, scale), caption: "Each dot is a sample's share of reads, unadjusted, on a log scale. Bars are medians." }
    : { plot: taxonByExposure(data, data.exposure, scale), caption: "Each dot is a sample's share of reads, unadjusted, on a log scale." };
}
