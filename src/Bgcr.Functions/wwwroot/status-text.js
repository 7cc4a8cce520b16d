/** @import { Status, Verdict } from "./api-types.js" */

/** @type {Record<string, string | undefined>} */
const EVIDENCE = {
  forNoDifference: "favours no difference",
  inconclusive: "inconclusive",
  moderate: "moderate evidence",
  strong: "strong evidence",
  decisive: "decisive evidence",
};

/** @param {Status} status */
export function titleOf(status) {
  return status.name ?? status.upload ?? `Analysis ${status.id.slice(-8)}`;
}

/** @param {Verdict | undefined} verdict */
export function verdictText(verdict) {
  if (!verdict?.evidence) return "";
  const grade = `${EVIDENCE[verdict.evidence] ?? verdict.evidence}${verdict.inDoubt ? " (in doubt)" : ""}`;
  return `${grade}, ${verdict.reportedCount} reported node${verdict.reportedCount === 1 ? "" : "s"}`;
}

/** A batch has an index in place of one report. @param {Status} status */
export function singleReportOf(status) {
  return status.links.report?.endsWith("/report.html") ? status.links.report : undefined;
}
