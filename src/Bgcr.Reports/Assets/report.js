import { byId, html } from "./dom.js";
import { nodePanel } from "./node-panel.js";
import { nodeId, TreeModel } from "./tree-model.js";
import { connectSearch } from "./tree-search.js";
import { TreeView } from "./tree-view.js";
/** @import { ReportData } from "./report-data.js" */

/** @param {string} id @param {() => void} action */
function onClick(id, action) {
  byId(id).addEventListener("click", action);
}

/** @param {ReportData} data */
function startExplorer(data) {
  byId("explorer").hidden = false;
  const model = new TreeModel(data);
  const view = new TreeView(byId("tree"), model, showChosen);
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const announcer = html("p", { role: "status", style: "position: absolute; clip-path: inset(50%)" });
  byId("tree").before(announcer);

  function showChosen() {
    const node = data.nodes[model.chosen];
    byId("node-panel").replaceChildren(...nodePanel(data, model.chosen));
    announcer.textContent = `${nodeId(model.chosen)}: ${node.left} vs ${node.right}, PMAP ${node.facts[0]}`;
    document.querySelector("#node-table .chosen")?.classList.remove("chosen");
    document.querySelector(`#node-table [data-node="${model.chosen}"]`)?.closest("tr")?.classList.add("chosen");
  }

  /** @param {"pmap" | "pmapBcr"} measure */
  function colourBy(measure) {
    model.measure = measure;
    byId("model-bgcr").ariaPressed = String(measure === "pmap");
    byId("model-bcr").ariaPressed = String(measure === "pmapBcr");
    view.update();
  }

  connectSearch(search, byId("search-status"), model, view);
  onClick("model-bgcr", () => colourBy("pmap"));
  onClick("model-bcr", () => colourBy("pmapBcr"));
  onClick("zoom-in", () => view.zoom(1));
  onClick("zoom-out", () => view.zoom(-1));
  onClick("expand-all", () => {
    model.shown.fill(1);
    view.reveal(model.chosen);
  });
  onClick("reset-tree", () => {
    search.value = "";
    search.dispatchEvent(new Event("input"));
    view.reset();
  });
  for (const link of document.querySelectorAll("[data-node]")) {
    link.addEventListener("click", () => {
      view.choose(Number(link.getAttribute("data-node")));
      byId("explorer").scrollIntoView({ block: "nearest" });
      byId("tree").focus({ preventScroll: true });
    });
  }

  view.choose(model.chosen);
}

/** Where the browser keeps the clipboard to itself, the text is left selected. */
async function copyMethods() {
  getSelection()?.selectAllChildren(byId("methods-text"));
  try {
    await navigator.clipboard.writeText(byId("methods-text").innerText);
    byId("copy-methods").textContent = "Copied";
  } catch {
    byId("copy-methods").textContent = "Selected: press Ctrl-C";
  }
}

startExplorer(JSON.parse(byId("report-data").textContent ?? ""));
onClick("copy-methods", copyMethods);
