// A text's indexes, watched while they are built.
import { get, post, remove, textPath } from "./api.js";
import { bytes, find, make } from "./dom.js";
import { numeric, onSubmit, read } from "./forms.js";

/** @import { Index, Text } from "./types.js" */

const POLL_MILLIS = 400;
const form = find("form", "index");
const list = find("ul", "indexes");

/** @type {(definition: object) => Promise<void>} */
let create;

onSubmit(form, () => {
  const values = read(form);
  return create({ type: values.get("type"), k: numeric(values, "k"), maxLength: numeric(values, "maxLength") });
});

/**
 * @param {Text} text
 * @param {AbortSignal} left
 */
export async function showIndexes(text, left) {
  const path = `${textPath(text.id)}/indexes`;
  let timer = 0;

  async function refresh() {
    /** @type {{indexes: Index[]}} */
    const { indexes } = await get(path);
    if (left.aborted) return;
    // Rows stay in place, so that a button keeps the focus while its progress moves.
    const rows = new Map([...list.querySelectorAll("li")].map((row) => [row.dataset.id, row]));
    for (const index of indexes) {
      update(rows.get(index.id) ?? list.appendChild(newRow(index.id)), index);
      rows.delete(index.id);
    }
    for (const gone of rows.values()) gone.remove();
    clearTimeout(timer);
    if (indexes.some(isPending)) timer = setTimeout(refresh, POLL_MILLIS);
  }

  /** @param {string} id */
  function newRow(id) {
    const onclick = () => remove(`${path}/${id}`).then(refresh);
    const row = make(
      "li",
      { className: "bar" },
      make("span", { className: "mono" }, id),
      make("span"),
      make("button", { type: "button", onclick }),
    );
    row.dataset.id = id;
    return row;
  }

  create = (definition) => post(path, definition).then(refresh);
  list.replaceChildren();
  await refresh();
}

/** @param {Index} index */
const isPending = (index) => index.state === "queued" || index.state === "building";

/**
 * @param {HTMLLIElement} row
 * @param {Index} index
 */
function update(row, index) {
  const [, state, button] = row.children;
  state.className = index.error ? "problem" : "quiet";
  if (index.state === "building") {
    state.replaceChildren(
      make("progress", { value: index.progress, ariaLabel: "Build" }),
      ` ${Math.round(100 * index.progress)}%`,
    );
  } else {
    state.textContent =
      index.error?.detail ?? (index.state === "ready" ? `ready, ${bytes(index.memoryBytes)}` : index.state);
  }
  button.textContent = isPending(index) ? "Cancel" : "Drop";
}
