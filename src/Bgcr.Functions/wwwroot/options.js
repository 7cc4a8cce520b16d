import { fault } from "./api.js";
/** @import { Spec } from "./api-types.js" */

// A control of the class "option" sets the spec key that is its id. Left empty, it leaves the key at its default.
// One with data-list holds several values, parted by the character given there.

/** @param {HTMLElement} card */
function optionsIn(card) {
  return /** @type {HTMLInputElement[]} */ ([...card.querySelectorAll(".option")]);
}

/** @param {HTMLInputElement} control */
function valueOf(control) {
  if (control.type === "checkbox") return control.checked || undefined;
  if (control.validity.badInput) throw fault(control.id, "This is not a number.");
  const text = control.value.trim();
  const { list } = control.dataset;
  if (text === "") return undefined;
  if (list) return text.split(list).flatMap((item) => item.trim() || []);
  return control.type === "number" ? Number(text) : text;
}

/** @param {HTMLElement} card @returns {Spec} */
export function readOptions(card) {
  return Object.fromEntries(optionsIn(card).map((control) => [control.id, valueOf(control)]));
}

/** Sets the controls, and gives the keys that none of them could take. @param {HTMLElement} card @param {Spec} spec */
export function fillOptions(card, spec) {
  const rest = { ...spec };
  for (const control of optionsIn(card)) {
    const value = spec[control.id] ?? "";
    const text = Array.isArray(value) ? value.join(control.dataset.list) : String(value);
    if (control.type === "checkbox") control.checked = value === true;
    else control.value = text;

    // A list of choices may lack this one.
    if (control.type === "checkbox" || control.value === text) delete rest[control.id];
    else control.value = "";
  }

  return rest;
}
