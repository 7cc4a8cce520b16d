import { svg } from "./dom.js";
/** @import { ReportData } from "./report-data.js" */

export const PLOT_WIDTH = 356;

/** From -0.5 to 0.5. The golden ratio scatters dots evenly, and the same way every time. @param {number} index */
export function scatter(index) {
  return ((index * 0.618034) % 1) - 0.5;
}

/** Smaller in a large study, and fainter as they crowd. @param {ReportData} data @param {number[][]} positions @param {number} colour A group's index. */
export function dots(data, positions, colour) {
  const r = data.sampleValues.length > 300 * data.groups.length ? 1.3 : 2.2;
  const opacity = Math.max(0.2, Math.min(0.65, 7 / Math.sqrt(positions.length)));
  const group = svg("g", { class: "samples", fill: data.groupColours[colour], "fill-opacity": opacity });
  for (const [x, y] of positions) group.append(svg("circle", { cx: x.toFixed(1), cy: y.toFixed(1), r }));
  return group;
}

/**
 * An empty plot of a share against a numeric exposure, and where a value of the exposure falls.
 * @param {ReportData} data @param {string} exposure @param {[number, string][]} lines The height and label of each line of the grid.
 */
export function exposureAxis(data, exposure, lines) {
  const least = data.sampleValues.reduce((a, b) => Math.min(a, b));
  const most = data.sampleValues.reduce((a, b) => Math.max(a, b));
  const x = (/** @type {number} */ value) => 56 + ((PLOT_WIDTH - 76) * (value - least)) / (most - least);
  const plot = svg("svg", { viewBox: `0 0 ${PLOT_WIDTH} 184`, role: "img", "aria-label": `The share in each sample, against ${exposure}` });
  for (const [y, label] of lines) {
    plot.append(svg("path", { d: `M50 ${y}H${PLOT_WIDTH - 14}`, stroke: "var(--rule)" }), svg("text", { x: 46, y: y + 4, "text-anchor": "end" }, label));
  }

  for (const value of [least, (least + most) / 2, most]) {
    plot.append(svg("text", { x: x(value), y: 165, "text-anchor": "middle" }, String(Number(value.toPrecision(4)))));
  }

  plot.append(svg("text", { class: "strong", x: x((least + most) / 2), y: 180, "text-anchor": "middle" }, exposure));
  return { plot, x };
}
