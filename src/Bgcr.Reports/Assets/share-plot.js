import { clip, counted, svg } from "./dom.js";
import { dots, exposureAxis, PLOT_WIDTH, scatter } from "./plot-parts.js";
/** @import { ReportData, TreeNode } from "./report-data.js" */

const SHARE_TICKS = [0, 1, 10, 25, 50, 75, 90, 100];

/** The arcsine of the root spreads out shares near 0 and 1, where those of rare taxa lie, and keeps both ends on the axis. @param {number} share */
function stretch(share) {
  return Math.asin(Math.sqrt(share)) / (Math.PI / 2);
}

/** Each sample with reads at the node: its group or exposure, and its left share. @param {ReportData} data @param {TreeNode} node */
function samplePoints(data, node) {
  const bytes = atob(node.shares ?? "");
  const points = [];
  for (let sample = 0; 2 * sample < bytes.length; sample++) {
    const code = bytes.charCodeAt(2 * sample) + 256 * bytes.charCodeAt(2 * sample + 1);
    if (code > 0) points.push({ value: data.sampleValues[sample], share: (code - 1) / 1000 });
  }

  return points;
}

/** A box and its samples for each group. @param {ReportData} data @param {TreeNode} node */
function plotByGroup(data, node) {
  const band = data.groups.length > 2 ? 54 : 66;
  const bottom = band * data.groups.length;
  const x = (/** @type {number} */ share) => 12 + (PLOT_WIDTH - 30) * stretch(share);
  const points = samplePoints(data, node);
  const plot = svg("svg", { viewBox: `0 0 ${PLOT_WIDTH} ${bottom + 18}`, role: "img", "aria-label": "The share in each sample, by group" });
  for (const tick of SHARE_TICKS) {
    const lines = data.groups.map((_, group) => `M${x(tick / 100)} ${band * group + 17}v${band - 19}`).join("");
    plot.append(svg("path", { d: lines, stroke: "var(--rule)" }));
    plot.append(svg("text", { x: x(tick / 100), y: bottom + 12, "text-anchor": "middle" }, tick === 100 ? "100%" : String(tick)));
  }

  node.boxes.forEach(([count, ...quantiles], group) => {
    const y = band * group + (band + 16) / 2;
    const median = count > 0 ? `, median ${quantiles[2] / 10}%` : "";
    const name = svg("tspan", { class: "strong", "font-weight": 600 }, clip(data.groups[group], 22));
    plot.append(svg("text", { x: 0, y: band * group + 13 }, name, ` ${counted(count, "sample")}${median}`));
    if (count === 0) return;

    const positions = points.filter((point) => point.value === group).map((point, i) => [x(point.share), y + (band - 26) * scatter(i)]);
    const [low, q1, q2, q3, high] = quantiles.map((thousandths) => x(thousandths / 1000));
    plot.append(
      dots(data, positions, group),
      svg("path", { d: `M${low} ${y}H${q1}M${q3} ${y}H${high}M${q1} ${y - 8}H${q3}v16H${q1}z`, fill: "#fff", "fill-opacity": 0.35, stroke: "var(--ink)" }),
      svg("path", { d: `M${q2} ${y - 8}v16`, stroke: "var(--ink)", "stroke-width": 2.5 }),
    );
  });
  return plot;
}

/** The share against a numeric exposure. @param {ReportData} data @param {TreeNode} node @param {string} exposure */
function plotByExposure(data, node, exposure) {
  const y = (/** @type {number} */ share) => 150 - 142 * stretch(share);
  const { plot, x } = exposureAxis(data, exposure, [0, 10, 25, 50, 75, 90, 100].map((tick) => [y(tick / 100), `${tick}%`]));
  plot.append(dots(data, samplePoints(data, node).map((point) => [x(point.value), y(point.share)]), 0));
  return plot;
}

/** The left side's share of a node's reads, and a caption. @param {ReportData} data @param {TreeNode} node */
export function sharePlot(data, node) {
  if (data.exposure !== null && node.shares) {
    return { plot: plotByExposure(data, node, data.exposure), caption: "Unadjusted. Dots are samples with reads here." };
  }

  const samples = node.shares ? "Dots are samples with reads here." : "Single samples are kept for the leading nodes only.";
  return { plot: plotByGroup(data, node), caption: `Unadjusted. ${samples} Boxes are quartiles, whiskers 5% and 95%. The axis is stretched at both ends.` };
}
