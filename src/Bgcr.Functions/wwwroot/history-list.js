import { problemOf, requestJson } from "./api.js";
import { button, element, find } from "./elements.js";
import { openReport } from "./report-window.js";
import { singleReportOf, titleOf, verdictText } from "./status-text.js";
/** @import { Page, Status } from "./api-types.js" */

/** Earlier analyses, newest first. */
export class HistoryList {
  /** @param {(status: Status) => void} onChoose */
  constructor(onChoose) {
    this.onChoose = onChoose;
    this.list = find("history-list", HTMLElement);
    this.more = find("history-more", HTMLButtonElement);
    this.error = find("error-history", HTMLElement);
  }

  /** Fetches the first page, or with a link adds a later one. @param {string} [link] */
  async load(link) {
    /** @type {Page} */
    const page = await requestJson(link ?? "/api/analyses");
    const items = page.analyses.map((status) => this.item(status));
    if (link) this.list.append(...items);
    else this.list.replaceChildren(...(items.length > 0 ? items : [element("li", "muted", "None yet.")]));
    this.error.textContent = "";
    this.more.hidden = !page.next;
    this.more.onclick = () => this.refresh(page.next);
  }

  /** @param {string} [link] */
  refresh(link) {
    this.load(link).catch((error) => this.fail(error));
  }

  /** @param {unknown} error */
  fail(error) {
    this.error.textContent = problemOf(error).detail;
  }

  /** @param {Status} status */
  item(status) {
    const report = singleReportOf(status);
    const when = new Date(status.createdAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    return element(
      "li",
      "",
      button(titleOf(status), "link", () => this.onChoose(status)),
      element("span", `tag ${status.state}`, verdictText(status.verdict) || status.state),
      element("small", "", when),
      ...(report ? [button("Report", "", () => openReport(report).catch((error) => this.fail(error)))] : []),
    );
  }
}
