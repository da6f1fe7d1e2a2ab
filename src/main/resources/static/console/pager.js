// Lists and tables, a page at a time. The page and the order are kept in the URL.
import { keepingFocus, make, number } from "./dom.js";
import { inUrl, remember } from "./forms.js";

/**
 * @template Item
 * @typedef {{total: number, upTo: (end: number) => Promise<Item[]>}} List gives at least the items before an end
 */

/**
 * @template Item
 * @typedef {object} Column
 * @property {string} heading
 * @property {(item: Item) => string | number | null | undefined} value what it is sorted by
 * @property {(item: Item) => Node | string | undefined} [cell] what it shows, if not the value
 * @property {boolean} [isNumber]
 */

/** The API does not sort, so a longer list than this stays in its order. */
export const MOST_HELD = 100_000;
const MOST_CELLS = 2_000_000;
const LONGEST_PAGE = 10_000;
const NATURAL = new Intl.Collator("en", { numeric: true });

/**
 * @template Item
 * @param {Item[]} items
 * @returns {List<Item>}
 */
export const held = (items) => ({ total: items.length, upTo: async () => items });

/**
 * A list of the API. Its cursors only go forward, so what was fetched is kept.
 * @template {{next: string | null}} Page
 * @template Item
 * @param {number} total
 * @param {Page} first
 * @param {(page: Page) => Item[]} itemsOf
 * @param {(paging: {cursor: string, limit: number}) => Promise<Page>} load
 * @returns {List<Item>}
 */
export function fetched(total, first, itemsOf, load, longestPage = LONGEST_PAGE) {
  let items = itemsOf(first);
  let cursor = first.next;
  /** @param {number} end */
  async function upTo(end) {
    while (items.length < end && cursor !== null) {
      const from = cursor;
      const page = await load({ cursor, limit: Math.min(longestPage, end - items.length) });
      // Another call may have fetched these meanwhile.
      if (cursor === from) [items, cursor] = [items.concat(itemsOf(page)), page.next];
    }
    return items;
  }
  return { total, upTo };
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {Column<Item>} column
 * @param {number} direction 1 or -1; items with no value come last in both
 */
function sorted(items, { value }, direction) {
  return items
    .map((item) => ({ item, key: value(item) ?? null }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return direction * (typeof a === "number" && typeof b === "number" ? a - b : NATURAL.compare(`${a}`, `${b}`));
    })
    .map(({ item }) => item);
}

/**
 * @template Item
 * @param {List<Item>} list
 * @param {number} size of a page
 * @param {(items: Item[], heading: (column: Column<Item>) => HTMLElement) => Node | Promise<Node>} draw
 * @param {Column<Item>[]} columns by which it can be sorted
 * @param {string} sortKey the order's name in the URL
 */
export async function paged({ total, upTo }, size, draw, columns = [], sortKey = "sort") {
  if (total === 0) return "";
  const last = Math.ceil(total / size);
  const canSort = total <= MOST_HELD && total * columns.length <= MOST_CELLS;
  const holder = make("div");
  let page = Math.max(1, Math.min(last, Math.floor(Math.min(MOST_HELD, Number(inUrl().get("page")) || 1))));
  let order = (canSort && inUrl().get(sortKey)) || "";
  let turn = 0;

  /**
   * @param {number} toPage
   * @param {string} toOrder a direction's sign and a column's number
   */
  function change(toPage, toOrder) {
    [page, order] = [toPage, toOrder];
    remember({ ...(last > 1 && { page: page > 1 ? page : null }), [sortKey]: order || null });
    return keepingFocus(show);
  }

  /** @param {Column<Item>} column */
  function heading(column) {
    const className = column.isNumber ? "number" : "";
    if (!canSort) return make("th", { className, title: "Too many rows to sort here: download them" }, column.heading);
    const [up, down] = ["+", "-"].map((sign) => `${sign}${columns.indexOf(column)}`);
    const [first, second] = column.isNumber ? [down, up] : [up, down];
    const onclick = () => change(1, order === first ? second : order === second ? "" : first);
    const ariaSort = order === up ? "ascending" : order === down ? "descending" : null;
    const button = make("button", { type: "button", className: "sorter", title: "Sort", onclick }, column.heading);
    return make("th", { className, ariaSort }, button);
  }

  async function show() {
    const own = ++turn;
    const [from, to] = [(page - 1) * size, Math.min(total, page * size)];
    const column = order ? columns[Number(order.slice(1))] : undefined;
    const items = column ? sorted(await upTo(total), column, order[0] === "-" ? -1 : 1) : await upTo(to);
    const content = await draw(items.slice(from, to), heading);
    if (own !== turn) return;
    const pager = make(
      "div",
      { className: "bar pager" },
      make("span", { className: "quiet", role: "status" }, `${number(from + 1)}–${number(to)} of ${number(total)}`),
      make(
        "button",
        { type: "button", disabled: page === 1, onclick: () => change(Math.max(1, page - 1), order) },
        "Previous",
      ),
      make(
        "button",
        { type: "button", disabled: page === last, onclick: () => change(Math.min(last, page + 1), order) },
        "Next",
      ),
    );
    const scrolled = holder.firstElementChild?.scrollLeft ?? 0;
    holder.replaceChildren(content, last > 1 ? pager : "");
    holder.firstElementChild?.scrollTo(scrolled, 0);
  }

  await show();
  return holder;
}

/**
 * @template Item
 * @param {Column<Item>} column
 * @param {Item} item
 */
export function cellOf({ value, cell, isNumber }, item) {
  const content = cell ? cell(item) : value(item);
  return make(
    "td",
    { className: isNumber ? "number" : "" },
    typeof content === "number" ? number(content) : (content ?? "–"),
  );
}

/**
 * @param {HTMLElement[]} headings
 * @param {HTMLElement[]} rows
 */
export const grid = (headings, rows, className = "") =>
  make(
    "div",
    { className: `scroll ${className}` },
    make("table", {}, make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...rows)),
  );

/**
 * @template Item
 * @param {List<Item>} list
 * @param {number} size of a page
 * @param {Column<Item>[]} columns
 * @param {string} [sortKey]
 */
export function table(list, size, columns, sortKey) {
  /** @param {Item} item */
  const row = (item) => make("tr", {}, ...columns.map((column) => cellOf(column, item)));
  return paged(list, size, (items, heading) => grid(columns.map(heading), items.map(row)), columns, sortKey);
}
