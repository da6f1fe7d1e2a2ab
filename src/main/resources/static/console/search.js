// The search view. Its URL holds the query, so showing the view is what runs it.
import { exported, post, Refusal, recordLength, textPath } from "./api.js";
import { counted, find, make } from "./dom.js";
import { attempt, fill, go, onSubmit, read } from "./forms.js";
import { matchTable } from "./matches.js";
import { paged } from "./pager.js";
import { toCurl, toQuery } from "./query.js";
import { track } from "./track.js";

/** @import { Bin, Found, Library, Query, Text } from "./types.js" */

const PAGE = 15;
const PIXELS_PER_BIN = 7;
const form = find("form", "query");
const chooser = /** @type {HTMLSelectElement} */ (form.querySelector("[name=text]"));
const results = find("div", "found");

/** @type {(format: string) => Promise<void>} */
let download;

onSubmit(form, () => go("search", read(form)));
onSubmit(find("form", "export"), (format) => download(format));

const copy = find("button", "copy");
copy.onblur = () => copy.replaceChildren("Copy");
copy.onclick = async () => {
  const command = find("pre", "curl");
  // Browsers offer the clipboard only on localhost and HTTPS. Elsewhere the selection is ready for the keyboard.
  getSelection()?.selectAllChildren(command);
  await navigator.clipboard?.writeText(command.textContent ?? "");
  copy.textContent = navigator.clipboard ? "Copied" : "Selected";
};

/**
 * @param {URLSearchParams} values
 * @param {Library} all
 * @param {AbortSignal} left
 */
export async function showSearch(values, all, left) {
  const chosen = () => all.texts.find(({ id }) => id === chooser.value);
  const offerStrands = () =>
    find("label", "strand").toggleAttribute("hidden", !["dna", "rna"].includes(chosen()?.alphabet ?? ""));
  chooser.replaceChildren(
    ...all.texts.map(({ id, alphabet, length }) => new Option(`${id} (${alphabet}, ${counted(length, "symbol")})`, id)),
  );
  chooser.onchange = offerStrands;
  fill(form, values, values.has("by"));
  offerStrands();
  if (!values.has("by")) {
    results.hidden = true;
    return;
  }
  await attempt(form, async () => {
    const text = chosen();
    try {
      if (text === undefined) throw new Refusal("The text that this link names is not here. Choose another.", "text");
      await search(text, values, left);
    } catch (error) {
      if (left.aborted) return;
      results.hidden = true;
      throw error;
    }
  });
}

/**
 * @param {Text} text
 * @param {URLSearchParams} values
 * @param {AbortSignal} left
 */
async function search(text, values, left) {
  const path = `${textPath(text.id)}/search`;
  const query = toQuery(values);
  const histogram = Math.max(20, Math.floor(form.clientWidth / PIXELS_PER_BIN));
  /** @param {Found} page */
  const toPage = async (page) => ({
    content: await matchTable(text, query, page.matches),
    size: page.matches.length,
    next: page.next,
  });

  /** @type {Found} */
  const found = await post(path, { ...query, limit: PAGE, histogram });
  const first = await toPage(found);
  if (left.aborted) return;

  const total = query.merge ? counted(found.count, "region") : counted(found.count, "match", "matches");
  const millis = Number((found.tookMicros / 1000).toPrecision(2));
  find("p", "total").replaceChildren(
    make("strong", {}, total),
    make("span", { className: "quiet" }, ` in ${millis} ms, by the ${found.engine} engine`),
  );
  const whole = new URLSearchParams([...values].filter(([name]) => !["record", "start", "end"].includes(name)));
  /** @param {Bin} bin */
  const zoomIn = async (bin) =>
    go("search", new URLSearchParams([...whole, ...Object.entries(await regionOf(bin, text, reach(query, found)))]));
  find("div", "track").replaceChildren(
    track(found.histogram, zoomIn, whole.size < values.size ? () => go("search", whole) : null),
  );
  find("div", "matches").replaceChildren(
    found.count === 0
      ? ""
      : paged(found.count, first, async (cursor) => toPage(await post(path, { ...query, limit: PAGE, cursor }))),
  );
  find("pre", "curl").textContent = toCurl(path, query);
  download = async (format) => {
    const href = URL.createObjectURL(await exported(path, { ...query, format, includeText: format === "tsv" }));
    make("a", { href, download: `${text.id}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  results.hidden = false;
}

/**
 * How long a match is, or may well be.
 * @param {Query} query
 * @param {Found} found
 */
function reach(query, found) {
  const longest = Math.max(...found.matches.map((match) => match.end - match.start));
  return query.mass || query.merge ? 2 * longest : longest;
}

/**
 * The region that holds the matches which start in a bin. A region has one record: that of the bin's first match.
 * @param {Bin} bin
 * @param {Text} text
 * @param {number} matchLength
 */
async function regionOf(bin, text, matchLength) {
  const record = bin.firstMatchRecord ?? bin.record;
  const length = await recordLength(text, record);
  const end = record === bin.endRecord ? Math.min(length, bin.end + matchLength - 1) : length;
  return { record, start: `${record === bin.record ? bin.start : 0}`, end: `${end}` };
}
