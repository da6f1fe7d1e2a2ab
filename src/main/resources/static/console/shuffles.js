// Shows and saves shuffles of a word.
import { download, post } from "./api.js";
import { commands, copyable } from "./copyable.js";
import { counted, facts, make } from "./dom.js";
import { held, paged } from "./pager.js";

/** @import { Files, Word } from "./types.js" */
/** @typedef {{word: Word, k?: number, count?: number, seed?: number, independent: boolean}} Shuffling */
/** @typedef {{words: string[], seed: number, classSize: string | null, log10ClassSize: number | null}} Shuffles */

const PAGE = 10;
const MOST_DIGITS = 18;

let shown = { request: "", seed: 0 };

/**
 * Saves the very shuffles that are shown, unless the request has changed since.
 * @param {Shuffling} request
 * @param {Files} files
 */
export function downloadShuffles(request, files) {
  const seed = JSON.stringify(request) === shown.request ? shown.seed : request.seed;
  const name = typeof request.word === "string" ? "word" : request.word.text;
  return download("v1/shuffle", { ...request, seed, format: "fasta" }, `${name}-shuffled.fasta`, files);
}

/**
 * @param {Shuffling} request
 * @returns {Promise<Node[]>}
 */
export async function shuffles(request) {
  /** @type {Shuffles} */
  const answer = await post("v1/shuffle", request);
  shown = { request: JSON.stringify(request), seed: answer.seed };
  const { seed } = answer;
  // The command line shuffles every record of a file, so it has no command for a part of one.
  const isWhole = typeof request.word === "string" || (request.word.record ?? request.word.start) === undefined;
  const offline = isWhole ? { k: request.k, count: request.count, seed } : null;
  const k = request.k ?? 1;
  const kept = k === 1 ? "each letter" : `each run of up to ${k} letters`;
  const list = await paged(held(answer.words), PAGE, (words) =>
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
    make(
      "details",
      {},
      make("summary", {}, "As a command"),
      make(
        "div",
        { className: "commands" },
        ...commands("v1/shuffle", { ...request, seed, format: "fasta" }, {}, offline),
      ),
    ),
  ];
}

/** @param {Shuffles} answer */
function classSize({ classSize, log10ClassSize }) {
  if (classSize && classSize.length <= MOST_DIGITS) return BigInt(classSize).toLocaleString("en");
  return typeof log10ClassSize === "number" ? `about 10^${log10ClassSize.toFixed(1)}` : "too costly to count";
}
