import { element, find } from "./elements.js";
/** @import { Column } from "./api-types.js" */

/** A column of numbers with so few values may be a code for groups. */
const MOST_CODED_LEVELS = 6;

/** @param {string} value @param {string} note @param {boolean} checked */
function checkbox(value, note, checked) {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", value, checked });
  return element("label", "", box, " ", value, " ", element("small", "", note));
}

/** @param {string} id */
function boxesIn(id) {
  return [...find(id, HTMLElement).querySelectorAll("input")];
}

/** @param {string} id */
function checkedIn(id) {
  return boxesIn(id).flatMap((box) => (box.checked ? [box.value] : []));
}

/** Replaces the options, and keeps the choice if it is still among them. @param {HTMLSelectElement} select @param {HTMLElement[]} options */
function refill(select, options) {
  const { value } = select;
  select.replaceChildren(...options);
  if ([...select.options].some((option) => option.value === value)) select.value = value;
}

/** An option's value is the spec key that it sets, a colon, and the column. @param {string} label @param {string} key @param {Column[]} columns */
function optionGroup(label, key, columns) {
  const group = Object.assign(document.createElement("optgroup"), { label, hidden: columns.length === 0 });
  group.append(...columns.map(({ name }) => new Option(name, `${key}:${name}`)));
  return group;
}

/** @param {string} text @returns {object} */
function parseExtraKeys(text) {
  try {
    const keys = JSON.parse(text.trim() || "{}");
    if (keys?.constructor === Object) return keys;
  } catch {
    // The message below says more than the parser's.
  }

  throw new Error('The other keys must be one JSON object, such as { "rank": "genus" }.');
}

/** The choices of a comparison, offered from the metadata's columns. */
export class DesignForm {
  constructor() {
    this.form = find("design", HTMLFormElement);
    this.group = find("group", HTMLSelectElement);
    this.reference = find("reference", HTMLSelectElement);
    this.subject = find("subject", HTMLSelectElement);
    /** @type {Column[]} */
    this.columns = [];
    this.group.addEventListener("change", () => this.groupChanged());
    this.subject.addEventListener("change", () => this.hideTakenCovariates());
    find("levels", HTMLElement).addEventListener("change", () => this.offerReferences());
  }

  /** @param {Column[]} columns */
  offer(columns) {
    this.columns = columns.filter((column) => column.levelCount > 1);
    const groups = this.columns.filter((column) => column.type === "categorical" || column.levelCount <= MOST_CODED_LEVELS);
    const exposures = this.columns.filter((column) => column.type === "numeric" && column.levelCount > 2);
    const tests = [optionGroup("Groups", "group", groups), optionGroup("A trend along a number", "exposure", exposures)];
    refill(this.group, [new Option("Choose a column", ""), ...tests]);
    refill(this.subject, [new Option("None", ""), ...this.columns.map(({ name }) => new Option(name, name))]);

    const adjusted = checkedIn("covariates");
    const boxes = this.columns.map(({ name, type, levelCount, missingCount }) => {
      const kind = type === "numeric" ? "number" : `${levelCount} levels`;
      return checkbox(name, missingCount > 0 ? `${kind}, ${missingCount} missing` : kind, adjusted.includes(name));
    });
    find("covariates", HTMLElement).replaceChildren(...boxes);
    this.groupChanged();
    this.form.hidden = false;
  }

  tested() {
    const [key, ...name] = this.group.value.split(":");
    return { key, name: name.join(":") };
  }

  groupChanged() {
    const { key, name } = this.tested();
    const levels = key === "group" ? (this.columns.find((column) => column.name === name)?.levels ?? []) : [];
    find("levels", HTMLElement).replaceChildren(...levels.map((level) => checkbox(level.name, level.sampleCount.toLocaleString("en"), true)));
    find("levels-field", HTMLElement).hidden = find("reference-field", HTMLElement).hidden = levels.length === 0;
    this.offerReferences();
    this.hideTakenCovariates();
  }

  offerReferences() {
    refill(this.reference, checkedIn("levels").map((level) => new Option(level, level)));
  }

  hideTakenCovariates() {
    for (const box of boxesIn("covariates")) {
      const taken = box.value === this.tested().name || box.value === this.subject.value;
      box.checked &&= !taken;
      box.parentElement?.toggleAttribute("hidden", taken);
    }
  }

  /** The spec without its files. Keys that are undefined are left out of the JSON. */
  spec() {
    const { key, name } = this.tested();
    const text = (/** @type {string} */ id) => find(id, HTMLInputElement).value.trim();
    const levels = checkedIn("levels");
    if (key === "group" && levels.length < 2) throw new Error("Keep at least two levels.");
    const covariates = checkedIn("covariates");
    return {
      name: text("name") || (levels.length === 2 ? `${name}: ${levels.find((level) => level !== this.reference.value)} vs ${this.reference.value}` : name),
      [key]: name,
      reference: this.reference.value || undefined,
      levels: levels.length < boxesIn("levels").length ? levels : undefined,
      covariates,
      subject: this.subject.value || undefined,
      top: text("top") ? Number(text("top")) : undefined,
      permutations: Number(text("permutations")),
      matchDepth: find("matchDepth", HTMLInputElement).checked,
      where: find("where", HTMLTextAreaElement).value.split("\n").flatMap((line) => line.trim() || []),
      ...parseExtraKeys(find("extra", HTMLTextAreaElement).value),
    };
  }
}
