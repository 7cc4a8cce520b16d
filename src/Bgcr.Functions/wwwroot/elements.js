// Elements are built from nodes and strings, never from markup, so users' text stays text.

/** @template {HTMLElement} T @param {string} id @param {new () => T} type */
export function find(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`#${id} is not a ${type.name}.`);
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** @param {string} label @param {string} className @param {() => void} onClick */
export function button(label, className, onClick) {
  return Object.assign(document.createElement("button"), { type: "button", className, textContent: label, onclick: onClick });
}

/** @param {string} label @param {string} className @param {string} href */
export function link(label, className, href) {
  return Object.assign(document.createElement("a"), { className, textContent: label, href });
}
