import { find } from "./elements.js";

/** Each role, with the words that give it away in a file's name. The first match wins. */
const ROLE_HINTS = {
  tree: /tree|\.(nwk|newick|tre|nex|nexus)\b/i,
  metadata: /meta(?!phlan)|mapping|sample[-_]?data|design/i,
  taxonomy: /tax/i,
  table: /./,
};

/** The four boxes that hold the files. */
export class FileSlots {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.inputs = new Map(Object.keys(ROLE_HINTS).map((role) => [role, find(`file-${role}`, HTMLInputElement)]));
    for (const input of this.inputs.values()) {
      input.addEventListener("change", () => this.changed());
      input.parentElement?.querySelector("button")?.addEventListener("click", () => {
        input.value = "";
        this.changed();
      });
    }

    this.orientation = find("orientation", HTMLSelectElement);
    this.orientation.addEventListener("change", onChange);

    // A drop that misses the boxes must not make the browser leave the page for the file.
    document.addEventListener("dragover", (event) => {
      event.preventDefault();
      document.body.classList.add("dragging");
    });
    document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
    document.addEventListener("drop", (event) => this.drop(event));
  }

  /** @param {string} role */
  file(role) {
    return this.inputs.get(role)?.files?.[0];
  }

  /** The role of the chosen file that has this name. @param {string | undefined} name @param {string | undefined} likelyRole */
  roleOf(name, likelyRole = "") {
    return [likelyRole, ...this.inputs.keys()].find((role) => name !== undefined && this.file(role)?.name === name);
  }

  /** The files and a spec, as the service takes them. @param {object} spec */
  upload(spec) {
    const form = new FormData();
    form.set("spec", JSON.stringify({ orientation: this.orientation.value, ...spec }));
    for (const role of this.inputs.keys()) {
      const file = this.file(role);
      if (file) form.set(role, file);
    }

    return form;
  }

  /** @param {DragEvent} event */
  drop(event) {
    const files = [...(event.dataTransfer?.files ?? [])];
    document.body.classList.remove("dragging");
    if (files.length === 0) return;
    event.preventDefault();
    if (find("workspace", HTMLElement).hidden) return;

    const aimed = files.length === 1 && event.target instanceof Element ? event.target.closest(".slot")?.getAttribute("data-role") : null;
    const taken = new Set();
    const unplaced = [];
    for (const file of files) {
      const input = this.inputs.get(aimed ?? Object.entries(ROLE_HINTS).find(([, hint]) => hint.test(file.name))?.[0] ?? "table");
      if (!input || taken.has(input)) {
        unplaced.push(file.name);
        continue;
      }

      const transfer = new DataTransfer();
      transfer.items.add(file);
      input.files = transfer.files;
      taken.add(input);
    }

    this.changed();
    if (unplaced.length > 0) find("error-files", HTMLElement).textContent = `Not placed: ${unplaced.join(", ")}. Drop each on its own box.`;
  }

  changed() {
    for (const [role, input] of this.inputs) {
      input.parentElement?.classList.toggle("filled", Boolean(this.file(role)));
      input.parentElement?.querySelector("button")?.toggleAttribute("hidden", !this.file(role));
    }

    this.onChange();
  }
}
