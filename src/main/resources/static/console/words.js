// The analyses of words. As with searches, the URL holds the request.

import { gapIn } from "./alphabets.js";
import { post } from "./api.js";
import { DRAWN, periods, powers } from "./cuts.js";
import { control, facts, find, make, number, reveal } from "./dom.js";
import { attempt, fill, go, numeric, onSubmit, read } from "./forms.js";
import { classPlot } from "./plot.js";
import { recordLength, symbols } from "./records.js";
import { downloadShuffles, shuffles } from "./shuffles.js";

/** @import { Drawing } from "./cuts.js" */
/** @import { Library, Word } from "./types.js" */

const form = find("form", "analysis");
const chooser = /** @type {HTMLSelectElement} */ (form.querySelector("[name=text]"));
const results = find("div", "analysed");

onSubmit(form, (button) => (button === "fasta" ? downloadShuffles(shuffling(read(form))) : go("words", read(form))));
chooser.onchange = () => {
  control(form, "record").value = "";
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
  fill(form, values, values.has("do"));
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
 * @returns {Promise<Node[]>}
 */
async function analyse(values, all, left) {
  const word = wordIn(values);
  const k = numeric(values, "k");
  switch (values.get("do")) {
    case "periods":
      return periods({ word, select: values.get("select") }, () => drawing(word, all));
    case "powers":
      return powers(
        { word, k, minExponent: numeric(values, "minExponent"), maxRootLength: numeric(values, "maxRootLength") },
        () => drawing(word, all),
      );
    case "complexity": {
      /** @type {{classes: number[]}} */
      const { classes } = await post("v1/complexity", { word, k, maxLength: numeric(values, "maxLength") });
      return [
        make("h1", {}, `Classes of ${equivalence(k)} equivalent factors`),
        classPlot(classes, left),
        make("p", { className: "mono values" }, classes.join(", ")),
      ];
    }
    case "shuffle":
      return shuffles(shuffling(values));
    default:
      return compare(word, values.get("b") ?? "", k);
  }
}

/**
 * @param {URLSearchParams} values
 * @returns {Word}
 */
function wordIn(values) {
  const text = values.get("text");
  if (text === null) return values.get("word") ?? "";
  const record = values.get("record") ?? undefined;
  return { text, record, start: numeric(values, "start"), end: numeric(values, "end") };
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
 * @param {Word} a
 * @param {Word} b
 * @param {number | undefined} k
 */
async function compare(a, b, k) {
  /** @type {{equivalent: boolean, extendedEquivalent: boolean, distance: number, maxK: number | null}} */
  const answer = await post("v1/compare", { a, b, k });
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
