import { AnalysisPanel } from "./analysis-panel.js";
import { describe, key, problemOf, requestJson } from "./api.js";
import { DesignForm } from "./design-form.js";
import { find, warningItems } from "./elements.js";
import { FileSlots } from "./file-slots.js";
import { HistoryList } from "./history-list.js";
/** @import { Inspection, Problem, Status } from "./api-types.js" */

const slots = new FileSlots(filesChanged);
const design = new DesignForm();
const earlier = new HistoryList((status) => panel.watch(status));
const panel = new AnalysisPanel(() => earlier.refresh());
const inspectButton = find("inspect", HTMLButtonElement);
const inspectionText = find("inspection", HTMLElement);
let inspecting = new AbortController();

async function connect() {
  try {
    await earlier.load();
    find("key-form", HTMLElement).hidden = true;
    find("workspace", HTMLElement).hidden = false;
  } catch (error) {
    key.forget();
    find("error-key", HTMLElement).textContent = problemOf(error).detail;
  }
}

function clearErrors() {
  for (const place of document.querySelectorAll("#files .error, #design .error")) place.textContent = "";
}

/** Puts a fault beside the file or the choice that caused it. @param {Problem} problem @param {string} fallback */
function showError(problem, fallback) {
  const field = problem.field === "exposure" ? "group" : problem.field;
  const place = document.getElementById(`error-${slots.roleOf(problem.file, field) ?? field}`);
  const visible = place?.parentElement?.checkVisibility() && place.closest("#files, #design") ? place : find(fallback, HTMLElement);
  visible.textContent = describe(problem);
  if (field === "orientation") slots.orientation.hidden = false;
  visible.scrollIntoView({ block: "nearest" });
}

/** Reading uploads the files, so it starts unasked only when they look complete. A BIOM table may be complete alone. */
function filesChanged() {
  inspecting.abort();
  clearErrors();
  design.form.hidden = true;
  inspectionText.textContent = "";
  find("file-warnings", HTMLElement).replaceChildren();
  inspectButton.hidden = !slots.file("table");
  if (slots.file("table") && slots.file("metadata") && (slots.file("tree") || slots.file("taxonomy"))) inspect();
}

async function inspect() {
  const { signal } = (inspecting = new AbortController());
  clearErrors();
  inspectButton.hidden = true;
  inspectionText.textContent = "Reading the files…";
  try {
    /** @type {Inspection} */
    const found = await requestJson("/api/inspections", { method: "POST", body: slots.upload({}), signal });
    inspectionText.textContent = `${found.sampleCount.toLocaleString("en")} samples and ${found.featureCount.toLocaleString("en")} features.`;
    find("file-warnings", HTMLElement).replaceChildren(...warningItems(found.warnings));
    if (found.columns.length > 0) design.offer(found.columns);
    else find("error-metadata", HTMLElement).textContent = "There are no columns to compare by. Add the sample metadata.";
  } catch (error) {
    if (signal.aborted) return;
    inspectionText.textContent = "";
    inspectButton.hidden = false;
    showError(problemOf(error), "error-files");
  }
}

/** @returns {Promise<Status | undefined>} */
async function submit() {
  const submitButton = find("submit", HTMLButtonElement);
  const label = submitButton.textContent;
  clearErrors();
  Object.assign(submitButton, { disabled: true, textContent: "Uploading…" });
  try {
    return await requestJson("/api/analyses", { method: "POST", body: slots.upload(design.spec()) });
  } catch (error) {
    showError(problemOf(error), "error-design");
    return undefined;
  } finally {
    Object.assign(submitButton, { disabled: false, textContent: label });
  }
}

design.form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const started = await submit();
  if (!started) return;
  earlier.refresh();
  const ended = await panel.watch(started);
  if (ended?.error) showError(ended.error, "error-design");
});

find("key-form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  key.set(find("key", HTMLInputElement).value.trim());
  connect();
});

find("forget-key", HTMLButtonElement).addEventListener("click", () => {
  key.forget();
  location.reload();
});

inspectButton.addEventListener("click", inspect);
if (key.get() !== null) connect();
