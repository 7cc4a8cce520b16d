import { describe, problemOf, request, requestJson } from "./api.js";
import { button, element, find, warningItems } from "./elements.js";
import { download, openReport } from "./report-window.js";
import { singleReportOf, titleOf, verdictText } from "./status-text.js";
/** @import { Comparison, ResultFile, Status } from "./api-types.js" */

const FIRST_POLL_MS = 400;
const SLOWEST_POLL_MS = 4000;

/** One analysis: its progress while it runs, then its answer and its files. */
export class AnalysisPanel {
  /** @param {() => void} onChange Called when an analysis ends or is deleted. */
  constructor(onChange) {
    this.onChange = onChange;
    this.panel = find("analysis", HTMLElement);
    this.error = Object.assign(element("p", "error"), { role: "alert" });
    this.progress = Object.assign(document.createElement("progress"), { ariaLabel: "Progress" });
    this.stage = Object.assign(element("p", "muted"), { role: "status" });
    this.watching = new AbortController();
  }

  /** Follows an analysis until it ends or another takes its place. @param {Status} status @returns {Promise<Status | undefined>} How it ended. */
  async watch(status) {
    this.watching.abort();
    const { signal } = (this.watching = new AbortController());
    this.error.textContent = "";
    this.show(status);
    this.panel.scrollIntoView({ block: "nearest" });
    for (let pause = FIRST_POLL_MS; !signal.aborted; pause = Math.min(SLOWEST_POLL_MS, pause * 1.2)) {
      try {
        const before = status;
        status = await requestJson(status.links.self, { signal });
        this.error.textContent = "";
        if (status.state !== "queued" && status.state !== "running") {
          this.show(status);
          if (status.state !== before.state) this.onChange();
          return status;
        }

        // Redrawing everything would take the focus from the Cancel button.
        if (status.state === before.state) this.showProgress(status);
        else this.show(status);
      } catch (error) {
        if (signal.aborted) break;
        const problem = problemOf(error);
        this.error.textContent = problem.detail;
        if (problem.status >= 400 && problem.status < 500) break;
      }

      await new Promise((resolve) => setTimeout(resolve, pause));
    }

    return undefined;
  }

  /** @param {Status} status */
  show(status) {
    const { cancel } = status.links;
    const body = cancel ? [this.progress, this.stage, this.action("Cancel", "", () => request(cancel, { method: "POST" }))] : this.outcome(status);
    this.showProgress(status);
    this.panel.replaceChildren(element("h2", "", titleOf(status), " ", element("span", `tag ${status.state}`, status.state)), ...body, this.error);
    this.panel.hidden = false;
  }

  /** @param {Status} status */
  showProgress({ stage, nodesDone, nodesTotal }) {
    if (nodesTotal > 0) this.progress.value = nodesDone / nodesTotal;
    else this.progress.removeAttribute("value");
    this.stage.textContent = nodesTotal > 0 ? `${stage}: ${nodesDone.toLocaleString("en")} of ${nodesTotal.toLocaleString("en")} nodes` : stage;
  }

  /** @param {Status} status */
  outcome(status) {
    const report = singleReportOf(status);
    const files = status.files ?? [];
    const links = files.map((file) => this.action(file.name, "link", () => download(file)));
    return [
      element("p", "error", status.error ? describe(status.error) : ""),
      element("p", "", status.verdict ? `Verdict: ${verdictText(status.verdict)}.` : ""),
      element("ul", "warnings", ...warningItems(status.warnings ?? [])),
      ...(status.comparisons ? [element("ul", "comparisons", ...status.comparisons.map((entry) => this.comparison(entry, files)))] : []),
      ...(report ? [this.action("Open the report", "primary", () => openReport(report))] : []),
      ...(status.summary && !status.comparisons ? [element("details", "", element("summary", "", "Summary"), element("pre", "", status.summary))] : []),
      element("div", "row", ...(links.length > 0 ? [element("span", "muted", "Download:"), ...links] : [])),
      element("div", "row", this.action("Delete", "", () => this.delete(status))),
    ];
  }

  /** @param {Comparison} entry @param {ResultFile[]} files */
  comparison(entry, files) {
    const report = files.find((file) => file.name === `${entry.folder}/report.html`);
    const open = report ? [this.action("Open the report", "", () => openReport(report.url))] : [];
    return element("li", "", element("b", "", entry.name), element("span", entry.error ? "error" : "muted", entry.error ?? verdictText(entry)), ...open);
  }

  /** @param {Status} status */
  async delete(status) {
    if (!confirm(`Delete "${titleOf(status)}" with its results and uploaded files?`)) return;
    await request(status.links.self, { method: "DELETE" });
    this.panel.hidden = true;
    this.onChange();
  }

  /** A button whose failure is shown in the panel. @param {string} label @param {string} style @param {() => Promise<unknown>} act */
  action(label, style, act) {
    return button(label, style, () => act().catch((error) => (this.error.textContent = problemOf(error).detail)));
  }
}
