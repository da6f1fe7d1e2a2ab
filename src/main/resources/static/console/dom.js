// Makes elements. Strings become text nodes and nothing else, so users' text stays text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} id
 */
export function find(tag, id) {
  return /** @type {HTMLElementTagNameMap[Tag]} */ (document.querySelector(`${tag}#${id}`));
}

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {HTMLFormElement} form */
export const controls = (form) => /** @type {Control[]} */ ([...form.querySelectorAll("[name]")]);

/**
 * @param {HTMLFormElement} form
 * @param {string} name
 */
export const control = (form, name) => /** @type {HTMLInputElement} */ (form.querySelector(`[name=${name}]`));

/**
 * A computed value, to four digits unless it has more before the point.
 * @param {number | null | undefined} value
 */
export const rounded = (value) =>
  value === null || value === undefined
    ? "undefined"
    : value.toLocaleString(
        "en",
        Math.abs(value) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 },
      );

/** @param {number} value */
export const number = (value) => value.toLocaleString("en");

/**
 * @param {number} count
 * @param {string} one
 */
export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;

/** @param {number} count */
export function bytes(count) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, count)) / 3));
  return `${Number((count / 1000 ** power).toPrecision(3))} ${["bytes", "kB", "MB", "GB"][power]}`;
}

/**
 * Shows line ends and tabs, which would otherwise break a row.
 * @param {string} text
 */
export const visible = (text) => text.replaceAll("\n", "↵").replaceAll("\t", "⇥");

/**
 * The same, and shows spaces too.
 * @param {string} symbols
 */
export const shown = (symbols) => visible(symbols).replaceAll(" ", "␣");

/** @param {Record<string, string>} pairs */
export function facts(pairs) {
  return Object.entries(pairs).map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value)));
}

/**
 * Runs work that may replace or disable the button in focus. The focus then goes to the nearest button that is left,
 * and to one of the same words if there is one.
 * @param {() => Promise<void>} work
 */
export async function keepingFocus(work) {
  const before = document.activeElement;
  const around = [];
  for (let each = before?.parentElement; each?.closest("section"); each = each.parentElement) around.push(each);
  await work();
  const isLost = document.activeElement === document.body || document.activeElement?.matches(":disabled");
  if (!isLost || !(before instanceof HTMLButtonElement)) return;
  const near = around
    .map((each) => [...each.querySelectorAll("button")].filter((button) => !button.disabled && button.offsetParent))
    .find((buttons) => buttons.length > 0);
  (near?.find((button) => button.textContent === before.textContent) ?? near?.[0])?.focus({ preventScroll: true });
}

/**
 * Scrolls to a result that begins too far down to be seen, as it does on a phone.
 * @param {HTMLElement} element
 */
export function reveal(element) {
  if (element.getBoundingClientRect().top > 0.8 * innerHeight) element.scrollIntoView();
}
