// Shows and saves shuffles of a word.
import { download, post } from "./api.js";
import { copyable } from "./copyable.js";
import { counted, facts, make } from "./dom.js";
import { pagedList } from "./pager.js";

/** @import { Word } from "./types.js" */
/** @typedef {{word: Word, k?: number, count?: number, seed?: number, independent: boolean}} Shuffling */
/** @typedef {{words: string[], seed: number, classSize: string | null, log10ClassSize: number | null}} Shuffles */

const PAGE = 10;
const MOST_DIGITS = 18;

let shown = { request: "", seed: 0 };

/**
 * Saves the very shuffles that are shown, unless the request has changed since.
 * @param {Shuffling} request
 */
export function downloadShuffles(request) {
  const seed = JSON.stringify(request) === shown.request ? shown.seed : request.seed;
  const name = typeof request.word === "string" ? "word" : request.word.text;
  return download("v1/shuffle", { ...request, seed, format: "fasta" }, `${name}-shuffled.fasta`);
}

/**
 * @param {Shuffling} request
 * @returns {Promise<Node[]>}
 */
export async function shuffles(request) {
  /** @type {Shuffles} */
  const answer = await post("v1/shuffle", request);
  shown = { request: JSON.stringify(request), seed: answer.seed };
  const k = request.k ?? 1;
  const kept = k === 1 ? "each letter" : `each run of up to ${k} letters`;
  const list = await pagedList(answer.words, PAGE, async (words) =>
    make("div", { className: "shuffles" }, ...words.map((word) => copyable(word, "this shuffle"))),
  );
  return [
    make("h1", {}, `${counted(answer.words.length, "shuffle")} with the same count of ${kept}`),
    make(
      "dl",
      { className: "facts" },
      ...facts({ "Such words, all as likely": classSize(answer), "Seed, to draw these again": `${answer.seed}` }),
    ),
    make("div", {}, list),
  ];
}

/** @param {Shuffles} answer */
function classSize({ classSize, log10ClassSize }) {
  if (classSize && classSize.length <= MOST_DIGITS) return BigInt(classSize).toLocaleString("en");
  return typeof log10ClassSize === "number" ? `about 10^${log10ClassSize.toFixed(1)}` : "too costly to count";
}
