/** @import { Status, Verdict } from "./api-types.js" */

/** @type {Record<string, string | undefined>} */
const EVIDENCE = {
  forNoDifference: "favours no difference",
  inconclusive: "inconclusive",
  moderate: "moderate evidence",
  strong: "strong evidence",
  decisive: "decisive evidence",
};

/** @type {[string, number][]} */
const UNITS = [["day", 86_400], ["hour", 3600], ["minute", 60]];

/** @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** A whole number of the largest unit of which there are at least two. @param {number} seconds */
export function duration(seconds) {
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size) ?? ["second", 1];
  return count(Math.max(1, Math.round(seconds / size)), unit);
}

/** @param {Status} status */
export function titleOf(status) {
  return status.name ?? status.upload ?? `Analysis ${status.id.slice(-8)}`;
}

/** @param {Verdict | undefined} verdict */
export function verdictText(verdict) {
  if (!verdict?.evidence) return "";
  const grade = `${EVIDENCE[verdict.evidence] ?? verdict.evidence}${verdict.inDoubt ? " (in doubt)" : ""}`;
  return `${grade}, ${count(verdict.reportedCount ?? 0, "reported node")}`;
}

/** A batch has an index in place of one report. @param {Status} status */
export function hasOneReport(status) {
  return status.links.report?.endsWith("/report.html") ?? false;
}

/** @param {Status} status */
export function progressText({ stage, progress, secondsLeft, estimatedSeconds }) {
  const done = progress === undefined ? "" : `: ${(100 * progress).toFixed(progress < 0.1 ? 1 : 0)}%`;
  const left = secondsLeft === undefined ? "" : `, about ${duration(secondsLeft)} left`;
  const whole = estimatedSeconds ? ` In all it needs about ${duration(estimatedSeconds)} of computing on one core.` : "";
  return `${stage.charAt(0).toUpperCase()}${stage.slice(1)}${done}${left}.${whole}`;
}
