import { analysisAddress } from "./addresses.js";
import { problemOf, requestJson } from "./api.js";
import { element, find, link } from "./elements.js";
import { reportLink } from "./result-files.js";
import { hasOneReport, titleOf, verdictText } from "./status-text.js";
/** @import { Page, Status } from "./api-types.js" */

/** Earlier analyses, newest first. */
export class HistoryList {
  constructor() {
    this.list = find("history-list", HTMLElement);
    this.more = find("history-more", HTMLButtonElement);
    this.error = find("error-history", HTMLElement);

    // Counts the requests, so that a late answer never replaces a newer one.
    this.turn = 0;
  }

  /** Fetches the first page, or with a link adds a later one. @param {string} [next] */
  async load(next) {
    const turn = ++this.turn;
    /** @type {Page} */
    const page = await requestJson(next ?? "/api/analyses");
    if (turn !== this.turn) return;
    const items = page.analyses.map((status) => this.item(status));
    if (next) this.list.append(...items);
    else this.list.replaceChildren(...(items.length > 0 ? items : [element("li", "muted", "None yet.")]));
    this.error.textContent = "";
    this.more.hidden = !page.next;
    this.more.onclick = () => this.refresh(page.next);
  }

  /** @param {string} [next] */
  refresh(next) {
    this.load(next).catch((error) => (this.error.textContent = problemOf(error).detail));
  }

  /** @param {Status} status */
  item(status) {
    const when = new Date(status.createdAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    return element(
      "li",
      "",
      link(titleOf(status), "", analysisAddress(status.id)),
      element("span", `tag ${status.state}`, verdictText(status.verdict) || status.state),
      element("small", "", when),
      ...(hasOneReport(status) ? [reportLink("Report", "button", status.id)] : []),
    );
  }
}
