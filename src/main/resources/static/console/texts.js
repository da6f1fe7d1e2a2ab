// The list of texts, and what one of them holds.
import { get, remove, textPath } from "./api.js";
import { bytes, counted, facts, find, make, number, shown } from "./dom.js";
import { go, link, remember } from "./forms.js";
import { showIndexes } from "./indexes.js";
import { onPause } from "./location.js";
import { fetched, held, table } from "./pager.js";
import { findRecords } from "./records.js";
import { setUpUpload } from "./upload.js";
import { inWordsOf } from "./wording.js";

/** @import { Library, Text, TextRecord } from "./types.js" */

const MOST_LETTERS = 30;
const PAGE = 10;
const MOST_FOUND = 1000;

setUpUpload();

/**
 * @param {URLSearchParams} values
 * @param {Library} all
 * @param {AbortSignal} left
 */
export async function showTexts(values, all, left) {
  const text = all.texts.find(({ id }) => !values.has("text") || id === values.get("text"));
  const items = [
    ...all.texts.map((each) =>
      make(
        "a",
        { href: link("texts", { text: each.id }), ariaCurrent: each === text ? "true" : null },
        each.id,
        make("small", {}, `${each.alphabet}, ${counted(each.length, "symbol")}`),
      ),
    ),
    ...all.unavailable.map(({ id, error }) => make("p", {}, id, make("small", { className: "problem" }, error.detail))),
  ];
  find("ul", "text-list").replaceChildren(...items.map((item) => make("li", {}, item)));
  find("div", "library").hidden = items.length === 0;
  find("div", "text").hidden = text === undefined;
  if (text === undefined) return;

  describe(text);
  const search = find("input", "record-search");
  search.value = values.get("find") ?? "";
  /** @type {Parameters<typeof onPause>[1]} */
  const list = async (words, stands) => {
    const content = await records(text, words);
    if (stands() && !left.aborted) find("div", "records").replaceChildren(...content);
  };
  onPause(search, (words, stands) => {
    if (left.aborted) return;
    remember({ find: words || null, page: null });
    list(words, stands);
  });
  const asked = search.value;
  await Promise.all([list(asked, () => search.value === asked), showIndexes(text, left)]);
}

/** @param {Text} text */
function describe(text) {
  find("h1", "text-id").textContent = text.id;
  find("a", "text-search").href = link("search", { text: text.id });
  find("a", "text-profile").href = link("profile", { text: text.id });
  find("button", "text-delete").onclick = async () => {
    if (!confirm(`Delete ${text.id} and its indexes?`)) return;
    await remove(textPath(text.id));
    go("texts");
  };
  find("dl", "text-facts").replaceChildren(
    ...facts({
      Format: text.format,
      Alphabet: text.alphabet,
      Symbols: number(text.length),
      Records: number(text.records),
      Memory: bytes(text.memoryBytes),
    }),
  );
  const warnings = text.warnings.map((warning) => inWordsOf(find("form", "upload"), warning));
  find("ul", "text-warnings").replaceChildren(...warnings.map((warning) => make("li", {}, warning)));

  const commonest = Object.entries(text.counts)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_LETTERS);
  const rows = commonest.map(([letter, count]) => {
    const bar = make("div", { className: "share" });
    bar.style.width = `${(100 * count) / commonest[0][1]}%`;
    const percent = make("small", {}, ` ${((100 * count) / text.length).toFixed(1)}%`);
    return make(
      "div",
      { className: "letter" },
      make("span", { className: "mono" }, shown(letter)),
      bar,
      make("span", {}, number(count), percent),
    );
  });
  const rest = text.distinctSymbols - commonest.length;
  find("div", "letters").replaceChildren(
    ...rows,
    rest > 0 ? make("span", { className: "quiet" }, `and ${number(rest)} more`) : "",
  );
}

/**
 * @param {Text} text
 * @param {string} words that their titles must have
 */
async function records(text, words) {
  const first = await findRecords(text, words, words ? MOST_FOUND : PAGE);
  const list = words
    ? held(first.records)
    : fetched(
        text.records,
        first,
        (page) => page.records,
        (paging) => get(`${textPath(text.id)}/records`, paging),
      );
  /** @param {TextRecord} record */
  const cell = ({ name }) =>
    make("a", { href: link("profile", { text: text.id, record: name }), title: "Show its profile" }, name);
  const rows = await table(list, PAGE, [
    { heading: "Name", value: ({ name }) => name, cell },
    { heading: "Description", value: ({ description }) => description },
    { heading: "Length", value: ({ length }) => length, isNumber: true },
  ]);
  const remark =
    list.total === 0
      ? "No record has these words."
      : words && first.next && `These are the first ${number(MOST_FOUND)} that have these words.`;
  return [rows, remark ? make("p", { className: "hint" }, remark) : ""];
}
