import { request } from "./api.js";

// A link cannot carry the key's header, so files are fetched here and then handed on.

/** Shows a report in a new tab. Call it from a click, or the browser blocks the tab. @param {string} url */
export async function openReport(url) {
  const viewer = window.open("viewer.html");
  if (!viewer) throw new Error("The browser blocked the report's tab. Allow pop-ups for this page, or download report.html.");
  const report = request(url).then((response) => response.text());

  // The viewer asks again after a reload. Its sandbox has no origin that could be named.
  addEventListener("message", async (event) => {
    if (event.source === viewer && event.data === "ready") viewer.postMessage(await report.catch(() => "The report could not be fetched."), "*");
  });
  await report;
}

/** @param {{ name: string, url: string }} file */
export async function download({ name, url }) {
  const href = URL.createObjectURL(await (await request(url)).blob());
  Object.assign(document.createElement("a"), { href, download: name.replaceAll("/", "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
