// Shows a refusal beside the field at fault, and a formula's error at its column.
import { controls, make } from "./dom.js";
import { formulas } from "./notation.js";
import { fieldsOf, inWordsOf } from "./wording.js";

/** @import { Refusal } from "./api.js" */

/**
 * @param {HTMLFormElement} form
 * @param {Refusal} refusal
 */
export function showProblem(form, refusal) {
  const { message } = refusal;
  const field = exactField(refusal);
  const control = atFault(form, field);
  const note = make("span", { className: "problem", role: "alert" }, inWordsOf(form, message, field));
  if (!control) {
    form.append(note);
    return;
  }
  if (control.type === "checkbox") control.parentElement?.append(note);
  else (control.closest(".file") ?? control).after(note);
  control.ariaInvalid = "true";
  control.closest("details")?.setAttribute("open", "");
  control.focus();

  const [, name, column, detail] = /^[\w.]+?(?:\.'(.*?)')?, column (\d+): (.*)/s.exec(message) ?? [];
  if (column === undefined || control instanceof HTMLSelectElement) return;
  const located = name === undefined ? { formula: control.value, offset: 0 } : formulaNamed(name, control.value);
  if (located === undefined) return;
  const { formula, offset } = located;
  const symbols = [...formula];
  const before = symbols.slice(0, Number(column) - 1).join("");
  const marked = symbols[Number(column) - 1] ?? " ";
  control.setSelectionRange(offset + before.length, offset + before.length + marked.length);
  note.replaceChildren(
    make("code", {}, before, make("mark", {}, marked), symbols.slice(Number(column)).join("")),
    `Column ${column}: ${detail}`,
  );
}

/**
 * A problem's field is one of the request's own, and its detail may begin with the part of that which is at fault.
 * @param {Refusal} refusal
 */
function exactField({ message, field = "" }) {
  const [path = ""] = /^\w+(?:\.\w+)+/.exec(message) ?? [];
  return path.startsWith(`${field}.`) ? path : field;
}

/**
 * The control of the field, or of the nearest field around it, or else of its last part.
 * @param {HTMLFormElement} form
 * @param {string} field
 */
function atFault(form, field) {
  const relevant = controls(form).filter((control) => !control.closest("[data-when][hidden]"));
  const parts = field.split(/(?=[.[])/);
  const enclosing = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join(""));
  // A chosen file goes before what was typed for the same field.
  relevant.sort((a, b) => Number(b.type === "file" && b.value !== "") - Number(a.type === "file" && a.value !== ""));
  return [...enclosing, field.split(".").at(-1) ?? ""]
    .map((name) => relevant.find((control) => fieldsOf(control).includes(name)))
    .find(Boolean);
}

/**
 * @param {string} quoted the name as a message has it, which cuts a long one short
 * @param {string} list
 */
const formulaNamed = (quoted, list) =>
  formulas(list).find(
    ({ name }) => name === quoted || (quoted.endsWith("...") && name.startsWith(quoted.slice(0, -3))),
  );

/** @param {HTMLFormElement} form */
export function clearProblem(form) {
  for (const note of form.querySelectorAll(".problem")) note.remove();
  for (const control of controls(form)) control.ariaInvalid = null;
}
