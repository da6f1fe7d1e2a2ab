// The analyses of words. As with searches, the URL holds the request.

import { gapIn } from "./alphabets.js";
import { post } from "./api.js";
import { chosenText } from "./chooser.js";
import { DRAWN, periods, powers } from "./cuts.js";
import { control, facts, find, make, number, reveal } from "./dom.js";
import { saveTable } from "./downloads.js";
import { attached, attempt, fill, go, numeric, onSubmit, read } from "./forms.js";
import { located, offerRecords, placeIn, withLocation } from "./location.js";
import { sequence } from "./notation.js";
import { fetched } from "./pager.js";
import { classPlot } from "./plot.js";
import { regionOptions } from "./query.js";
import { recordLength, recordOf, symbols } from "./records.js";
import { downloadShuffles, shuffles } from "./shuffles.js";

/** @import { Drawing } from "./cuts.js" */
/** @import { Library, Text, Word } from "./types.js" */

const form = find("form", "analysis");
const chooser = /** @type {HTMLSelectElement} */ (form.querySelector("[name=text]"));
const results = find("div", "analysed");

/** @type {() => Text | undefined} */
let chosen = () => undefined;

onSubmit(form, async (button) => {
  const given = read(form);
  if (given.has("regions")) given.delete("location");
  const values = await located(chosen(), given);
  if (button === "tsv") return saveAnalysis(values);
  if (button === "fasta" || values.has("regions"))
    return downloadShuffles({ ...shuffling(values), ...regionOptions(values) }, attached(values, "regions"));
  go("words", values);
});
offerRecords(form, () => chosen());
chooser.onchange = async () => {
  const text = chosen();
  const before = control(form, "location").value;
  const record = text && text.records > 1 ? `${(await recordOf(text, undefined)).name}:` : "";
  if (text === chosen() && control(form, "location").value === before)
    control(form, "location").value = `${record}1-100`;
};

/**
 * @param {URLSearchParams} values
 * @param {Library} all
 * @param {AbortSignal} left
 */
export async function showWords(values, all, left) {
  chooser.replaceChildren(
    new Option("typed here", ""),
    ...all.texts.map(({ id }) => new Option(`a region of ${id}`, id)),
  );
  chosen = () => chosenText(form, all);
  fill(form, withLocation(values), values.has("do"));
  results.hidden = true;
  if (!values.has("do")) return;
  await attempt(form, async () => {
    const content = await analyse(values, all, left);
    if (left.aborted) return;
    results.replaceChildren(...content);
    results.hidden = false;
    reveal(results);
  });
}

/**
 * @param {URLSearchParams} values
 * @param {Library} all
 * @param {AbortSignal} left
 * @returns {Promise<(Node | string)[]>}
 */
async function analyse(values, all, left) {
  const request = requestIn(values);
  const k = numeric(values, "k");
  switch (values.get("do")) {
    case "periods":
      return periods(request, () => drawing(wordIn(values), all));
    case "powers":
      return powers(request, () => drawing(wordIn(values), all));
    case "complexity": {
      /** @type {{classes: number[]}} */
      const { classes } = await post("v1/complexity", request);
      return [
        make("h1", {}, `Classes of ${equivalence(k)} equivalent factors`),
        classPlot(classes, left),
        make("p", { className: "mono values" }, classes.join(", ")),
      ];
    }
    case "shuffle":
      return shuffles(shuffling(values));
    default:
      return compare(request, k);
  }
}

/** @param {URLSearchParams} values */
function requestIn(values) {
  const word = wordIn(values);
  const k = numeric(values, "k");
  switch (values.get("do")) {
    case "periods":
      return { word, select: values.get("select") };
    case "powers":
      return { word, k, minExponent: numeric(values, "minExponent"), maxRootLength: numeric(values, "maxRootLength") };
    case "complexity":
      return { word, k, maxLength: numeric(values, "maxLength") };
    default:
      return { ...pair(word, values), k };
  }
}

/**
 * Where FASTA or wrapped letters were put into capitals, so are the plain letters that they are compared with.
 * @param {Word} a
 * @param {URLSearchParams} values
 */
function pair(a, values) {
  const b = sequence(values.get("b") ?? "", "b");
  /** @type {(word: Word, field: string) => boolean} */
  const isFolded = (word, field) => typeof word === "string" && /^[A-Z*-]+$/.test(word) && word !== values.get(field);
  /** @param {Word} word */
  const fold = (word) => (typeof word === "string" && /^[a-z*-]+$/i.test(word) ? word.toUpperCase() : word);
  return isFolded(a, "word") || isFolded(b, "b") ? { a: fold(a), b: fold(b) } : { a, b };
}

/** @param {URLSearchParams} values */
async function saveAnalysis(values) {
  const name = /** @type {"compare" | "complexity" | "periods" | "powers"} */ (values.get("do"));
  const request = requestIn(values);
  /** @param {object} paging */
  const load = (paging) => post(`v1/${name}`, { ...request, ...paging });
  /** @type {{count: number, next: string | null, classes: number[], periods: object[], powers: object[]}} */
  const answer = await load({});
  const rows =
    name === "compare"
      ? [answer]
      : name === "complexity"
        ? answer.classes.map((classes, index) => ({ length: index + 1, classes }))
        : await fetched(answer.count, answer, (page) => page[name], load).upTo(answer.count);
  saveTable([Object.keys(rows[0] ?? {}), ...rows.map(Object.values)], `${name}.tsv`);
}

/**
 * @param {URLSearchParams} values
 * @returns {Word}
 */
function wordIn(values) {
  const text = values.get("text");
  return text === null ? sequence(values.get("word") ?? "", "word") : { text, ...placeIn(values) };
}

/** @param {URLSearchParams} values */
const shuffling = (values) => ({
  word: wordIn(values),
  k: numeric(values, "k"),
  count: numeric(values, "count"),
  seed: numeric(values, "seed"),
  independent: true,
});

/** @param {number | undefined} k */
const equivalence = (k) => (k === undefined || k === 1 ? "abelian" : `${k}-abelian`);

/**
 * @param {object} request
 * @param {number | undefined} k
 */
async function compare(request, k) {
  /** @type {{equivalent: boolean, extendedEquivalent: boolean, distance: number, maxK: number | null}} */
  const answer = await post("v1/compare", request);
  const largest = answer.maxK === null ? "any: they are identical" : answer.maxK === 0 ? "none" : number(answer.maxK);
  return [
    make("h1", {}, `The words are ${answer.equivalent ? "" : "not "}${equivalence(k)} equivalent`),
    make(
      "dl",
      { className: "facts" },
      ...facts({
        "Largest k with equivalence": largest,
        Distance: number(answer.distance),
        "Equivalent if the ends may differ": answer.extendedEquivalent ? "yes" : "no",
      }),
    ),
  ];
}

/**
 * @param {Word} word
 * @param {Library} all
 * @returns {Promise<Drawing>}
 */
async function drawing(word, all) {
  if (typeof word === "string") {
    const letters = [...word];
    return { length: letters.length, gap: "", read: async (from) => letters.slice(from, from + DRAWN) };
  }
  const [text] = all.texts.filter(({ id }) => id === word.text);
  const { record, start = 0, end = await recordLength(text, record) } = word;
  return {
    length: end - start,
    gap: gapIn(text),
    read: (from) => symbols(text, { record, start: start + from, end: Math.min(end, start + from + DRAWN) }),
  };
}
