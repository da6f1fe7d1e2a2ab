// Keeps a form and the URL in step.
import { Refusal } from "./api.js";
import { controls, find } from "./dom.js";
import { clearProblem, showProblem } from "./problems.js";

/** @import { Control } from "./dom.js" */
/** @import { Files } from "./types.js" */

/**
 * A URL holds only a file's name. The file is kept here until the page is loaded again.
 * @type {Map<string, File>}
 */
const chosenFiles = new Map();

/** @param {Control} control */
export function entered(control) {
  const file = control instanceof HTMLInputElement ? control.files?.[0] : undefined;
  if (file) chosenFiles.set(file.name, file);
  return file?.name ?? control.value;
}

/**
 * @param {URLSearchParams} values
 * @param {string} name of a file field
 * @returns {Files} that file, if they name one
 */
export function attached(values, name, part = name) {
  const fileName = values.get(name);
  if (fileName === null) return {};
  const file = chosenFiles.get(fileName);
  if (file === undefined) throw new Refusal(`A link does not hold its files. Choose "${fileName}" again.`, name);
  return { [part]: file };
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement}
 */
const isTicked = (control) => control.type === "radio" || control.type === "checkbox";

/**
 * Shows each element marked data-when="name=a b" only while that field is a or b; "*" is any value but none,
 * and != turns the test round. A field that is hidden itself has no value.
 * @param {HTMLFormElement} form
 */
export function showRelevant(form) {
  const dependent = /** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll("[data-when]"));
  // Twice, since an element may depend on a field that comes after it.
  for (const element of [...dependent, ...dependent]) {
    const [, name, not, wanted] = /(\w+)(!?)=(.*)/.exec(element.dataset.when ?? "") ?? [];
    const value = read(form).get(name) ?? "";
    element.hidden = (wanted === "*" ? value !== "" : wanted.split(" ").includes(value)) === (not === "!");
  }
  for (const holder of form.querySelectorAll(".file"))
    holder.classList.toggle("chosen", holder.querySelector("input")?.value !== "");
}

/**
 * The fields that are relevant and filled in.
 * @param {HTMLFormElement} form
 */
export function read(form) {
  const given = controls(form).filter(
    (control) =>
      control.value !== "" &&
      !control.closest("[data-when][hidden], label[hidden]") &&
      (!isTicked(control) || control.checked),
  );
  return new URLSearchParams(given.map((control) => [control.name, entered(control)]));
}

/**
 * @param {HTMLFormElement} form
 * @param {URLSearchParams} values
 * @param {boolean} whole whether a field that they leave out was empty, and not just never asked
 */
export function fill(form, values, whole) {
  form.reset();
  clearProblem(form);
  for (const control of controls(form).filter((control) => values.has(control.name))) {
    if (isTicked(control)) control.checked = control.value === values.get(control.name);
    else if (control instanceof HTMLInputElement && control.type === "file") {
      const file = chosenFiles.get(values.get(control.name) ?? "");
      const transfer = new DataTransfer();
      if (file) transfer.items.add(file);
      control.files = transfer.files;
    } else control.value = values.get(control.name) ?? "";
    control.closest("details")?.setAttribute("open", "");
  }
  showRelevant(form);
  for (const control of controls(form)) {
    if (whole && !values.has(control.name) && !isTicked(control) && !control.closest("[data-when][hidden]"))
      control.value = "";
  }
}

/**
 * Takes a decimal comma, unless it could set off thousands.
 * @param {URLSearchParams} values
 * @param {string} name
 */
export function numeric(values, name) {
  const written = values.get(name)?.trim();
  if (!written) return undefined;
  const value = Number(written.replace(",", "."));
  if (!Number.isFinite(value) || /^[+-]?[1-9]\d{0,2},\d{3}$/.test(written))
    throw new Refusal(`"${written}" is not clear as a number. Write it like 1000 or 0.5.`, name);
  return value;
}

/** What the URL holds after the view's name. */
export const inUrl = () => new URLSearchParams(location.hash.replace(/^[^?]*/, ""));

/**
 * Notes in the URL how a result is shown, so that Back and a reload find it so. Nothing runs again.
 * @param {Record<string, string | number | null>} changes
 */
export function remember(changes) {
  history.replaceState(null, "", `${location.hash.split("?")[0] || "#/texts"}?${changed(inUrl(), changes)}`);
  document.querySelector("nav a[aria-current]")?.setAttribute("href", location.hash);
}

/**
 * The values with some of them changed, or with null, left out.
 * @param {URLSearchParams} values
 * @param {Record<string, string | number | null>} changes
 */
export function changed(values, changes) {
  const result = new URLSearchParams(values);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) result.delete(name);
    else result.set(name, String(value));
  }
  return result;
}

/**
 * Goes to a view, or shows it afresh if it is the current one.
 * @param {string} view
 * @param {URLSearchParams | Record<string, string>} values
 */
export function go(view, values = {}) {
  const before = location.href;
  location.hash = link(view, values);
  if (location.href === before) dispatchEvent(new HashChangeEvent("hashchange"));
}

/**
 * @param {string} view
 * @param {URLSearchParams | Record<string, string>} values
 */
export const link = (view, values) => `#/${view}?${new URLSearchParams(values)}`;

/**
 * @param {HTMLFormElement} form
 * @param {(button: string) => void | Promise<void>} action is given the value of the button that was pressed
 */
export function onSubmit(form, action) {
  showRelevant(form);
  form.addEventListener("change", () => showRelevant(form));
  for (const holder of form.querySelectorAll(".file")) {
    const [input, remove] = /** @type {HTMLInputElement[]} */ ([...holder.children]);
    remove.onclick = () => {
      input.value = "";
      input.focus();
      showRelevant(form);
    };
  }
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (form.ariaBusy !== "true") attempt(form, async () => action(event.submitter?.getAttribute("value") ?? ""));
  });
}

/**
 * Runs a form's work, and shows its problem in the form.
 * @param {HTMLFormElement} form
 * @param {() => Promise<void>} work
 */
export async function attempt(form, work) {
  clearProblem(form);
  form.ariaBusy = "true";
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    showProblem(form, error);
  } finally {
    form.ariaBusy = "false";
  }
}

/**
 * Shows a problem that belongs to no form, or with null, hides it.
 * @param {Error | null} error
 */
export function showTrouble(error) {
  Object.assign(find("p", "trouble"), { hidden: error === null, textContent: error?.message ?? "" });
}
