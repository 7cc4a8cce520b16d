import { fault } from "./api.js";
import { Choices } from "./choices.js";
import { find } from "./elements.js";
import { fillOptions, readOptions } from "./options.js";
import { count } from "./status-text.js";
/** @import { Column, Inspection, Spec } from "./api-types.js" */

/** A column of numbers with so few values may be a code for groups. */
const MOST_CODED_LEVELS = 6;

/** The most levels that the model compares. */
const MOST_GROUPS = 20;

const MOST_NAMED_COLUMNS = 3;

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

/** @param {Column} column */
function canBeGroup({ type, levelCount, levels }) {
  const isId = levelCount > 2 && levels.every((level) => level.sampleCount === 1);
  return !isId && levelCount <= (type === "numeric" ? MOST_CODED_LEVELS : MOST_GROUPS);
}

/** @param {Column[]} columns */
function notOffered(columns) {
  const names = columns.slice(0, MOST_NAMED_COLUMNS).map(({ name, levelCount }) => `${name} (${levelCount})`);
  const more = columns.length > names.length ? ` and ${columns.length - names.length} more` : "";
  return columns.length > 0 ? `Too many levels to compare: ${names.join(", ")}${more}.` : "";
}

/** @param {Column} column */
function covariateChoice({ name, type, levelCount, missingCount }) {
  const kind = type === "numeric" ? "number" : `${levelCount} levels`;
  return { value: name, note: missingCount > 0 ? `${kind}, ${missingCount} missing` : kind };
}

/** @param {string} text @returns {Spec} */
function parseExtraKeys(text) {
  try {
    const keys = JSON.parse(text.trim() || "{}");
    if (keys?.constructor === Object) return keys;
  } catch {
    // The message below says more than the parser's.
  }

  throw fault("extra", 'This must be one JSON object, such as { "seed": 2 }.');
}

/** The choices of a comparison, offered from what the files hold. */
export class DesignForm {
  constructor() {
    this.form = find("design", HTMLFormElement);
    this.group = find("group", HTMLSelectElement);
    this.reference = find("reference", HTMLSelectElement);
    this.subject = find("subject", HTMLSelectElement);
    this.rank = find("rank", HTMLSelectElement);
    this.title = find("name", HTMLInputElement);
    this.extra = find("extra", HTMLTextAreaElement);
    this.levels = new Choices("levels");
    this.covariates = new Choices("covariates", find("covariate-search", HTMLInputElement));
    /** @type {Column[]} */
    this.columns = [];
    this.group.addEventListener("change", () => this.groupChanged());
    this.subject.addEventListener("change", () => this.withholdTaken());
    this.levels.list.addEventListener("change", () => this.offerReferences());

    // Enter in the search box must not start a run.
    this.covariates.search?.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  }

  /** @param {Inspection} found */
  offer({ columns, ranks }) {
    this.columns = columns.filter((column) => column.levelCount > 1);
    const exposures = this.columns.filter((column) => column.type === "numeric" && column.levelCount > 2);
    refill(this.group, [
      new Option("Choose a column", ""),
      optionGroup("Groups", "group", this.columns.filter(canBeGroup)),
      optionGroup("A trend along a number", "exposure", exposures),
    ]);
    const tooFine = this.columns.filter((column) => column.type === "categorical" && !canBeGroup(column));
    find("group-note", HTMLElement).textContent = notOffered(tooFine);
    refill(this.subject, [new Option("None", ""), ...this.columns.map(({ name }) => new Option(name, name))]);

    const taxa = ranks.filter((rank) => rank.taxonCount > 1).map(({ name, taxonCount }) => new Option(`${name} (${taxonCount} taxa)`, name));
    refill(this.rank, [new Option("Features as they are", ""), ...taxa]);
    this.covariates.offer(this.columns.map(covariateChoice), this.covariates.checked);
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
    const choices = levels.map((level) => ({ value: level.name, note: count(level.sampleCount, "sample") }));
    this.levels.offer(choices, levels.map((level) => level.name));
    find("levels-field", HTMLElement).hidden = find("reference-field", HTMLElement).hidden = levels.length === 0;
    this.offerReferences();
    this.withholdTaken();
  }

  offerReferences() {
    refill(this.reference, this.levels.checked.map((level) => new Option(level, level)));
  }

  withholdTaken() {
    this.covariates.withhold([this.tested().name, this.subject.value]);
  }

  defaultTitle() {
    const { name } = this.tested();
    const others = this.levels.checked.filter((level) => level !== this.reference.value);
    return others.length === 1 ? `${name}: ${others[0]} vs ${this.reference.value}` : name;
  }

  /** Sets every control from a spec. What none of them can show goes among the other keys. @param {Spec} spec */
  fill(spec) {
    let rest = fillOptions(this.form, spec);
    this.group.value = "group" in spec ? `group:${spec.group}` : `exposure:${spec.exposure}`;
    if (this.group.selectedIndex < 0) this.group.value = "";
    this.groupChanged();
    if (this.group.value !== "") {
      if (spec.levels) this.levels.check(spec.levels);
      this.offerReferences();
      if (spec.reference) this.reference.value = spec.reference;
      rest = { ...rest, group: undefined, exposure: undefined, levels: undefined, reference: undefined };
    }

    this.covariates.check(spec.covariates ?? []);
    if (this.covariates.checked.length === spec.covariates?.length) rest.covariates = undefined;

    // A title that was made from the choices must follow them when they change.
    if (spec.name === this.defaultTitle()) this.title.value = "";
    const extra = JSON.stringify(rest);
    this.extra.value = extra === "{}" ? "" : extra;
  }

  /** The spec without its files. Keys that are undefined are left out of the JSON. @returns {Spec} */
  spec() {
    const { key, name } = this.tested();
    const extra = parseExtraKeys(this.extra.value);
    const levels = this.levels.checked;
    const isTestedByKeys = ["group", "exposure", "comparisons", "simulation"].some((other) => other in extra);
    if (!key && !isTestedByKeys) throw fault("group", "Choose the column to compare by.");
    if (key === "group" && levels.length < 2) throw fault("levels", "Keep at least two levels.");
    return {
      ...readOptions(this.form),
      ...(key ? { [key]: name } : {}),
      name: this.title.value.trim() || this.defaultTitle() || undefined,
      reference: this.reference.value || undefined,
      levels: levels.length < this.levels.boxes.length ? levels : undefined,
      covariates: this.covariates.checked,
      ...extra,
    };
  }
}
