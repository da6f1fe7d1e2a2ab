// The tracks that draw what a search tested.
import { reverseComplement, SEQUENCES } from "./alphabets.js";

/** @import { Composition, Match, Query, Text } from "./types.js" */

const MOST_FACTORS = 24;
const POINTS_PER_WINDOW = 50;

/**
 * Values for the profile's form. Where no formula says what was tested, they leave the text's usual tracks.
 * @param {Text} text
 * @param {Query} query
 * @param {Match} match
 * @returns {Record<string, string>}
 */
export function tracksFor(text, query, match) {
  const own = Object.entries(query.values ?? {});
  const factors = factorsOf(text, query, match);
  const tracks = query.composition
    ? tested(query.composition).map((formula, index) => [
        own.find(([, other]) => other === formula)?.[0] ?? `tested${index === 0 ? "" : index + 1}`,
        formula,
      ])
    : [...(factors ? [["distance", distance(factors, query.k ?? 1)]] : []), ...own];
  const symbols = factors && [...factors.values()].reduce((sum, count) => sum + count, (query.k ?? 1) - 1);
  const length = query.composition?.length ?? symbols;
  const values = [...new Map(tracks.map(([name, formula]) => [name, `${name}: ${formula}`])).values()].join("\n");
  return {
    ...(values && { values }),
    ...(length && { length: `${length}`, step: `${Math.ceil(length / POINTS_PER_WINDOW)}` }),
  };
}

/**
 * The sides of a composition's comparisons that count something. One that is held to a percentage becomes a share.
 * @param {Composition} composition
 */
function tested({ where = "", ranges = [] }) {
  const sides = (where.includes('"') ? "" : where).split(/\b(?:and|or|not)\b/).flatMap((test) => {
    const parts = test.split(/[<>!]?=|[<>]/).map(balanced);
    const isShare = parts.some((part) => /^[\d.]+\s*%$/.test(part));
    return parts
      .filter((part) => /[\p{L}[]/u.test(part))
      .map((part) => (isShare ? `${/[+-]/.test(part) ? `(${part})` : part} / length` : part));
  });
  const bounded = ranges.filter(({ letters }) => /^\p{L}+$/u.test(letters)).map(({ letters }) => `[${letters}]`);
  return [...new Set([...sides, ...bounded])];
}

/**
 * Drops the brackets that belong to the condition around a side.
 * @param {string} side
 * @returns {string}
 */
function balanced(side) {
  const part = side.trim();
  const surplus = part.split("(").length - part.split(")").length;
  return surplus === 0 ? part : balanced(surplus > 0 ? part.slice(1) : part.slice(0, -1));
}

/**
 * How often a match on this strand should hold each factor, if a short formula can count them.
 * @param {Text} text
 * @param {Query} query
 * @param {Match} match
 */
function factorsOf(text, { pattern = "", counts, k = 1, ignore, equate }, { strand }) {
  if (!SEQUENCES.includes(text.alphabet) || ignore || equate) return undefined;
  const letters = pattern.replace(/[\s\d]/g, "");
  /** @type {[string, number][]} */
  const words = counts
    ? Object.entries(counts)
    : Array.from({ length: letters.length - k + 1 }, (_, at) => [letters.slice(at, at + k), 1]);
  /** @type {Map<string, number>} */
  const factors = new Map();
  for (const [written, count] of words) {
    const word = strand === "-" ? reverseComplement(text, written.toUpperCase()) : written.toUpperCase();
    factors.set(word, (factors.get(word) ?? 0) + count);
  }
  const fits =
    factors.size > 0 && factors.size <= MOST_FACTORS && [...factors.keys()].every((word) => /^[A-Z]+$/.test(word));
  return fits ? factors : undefined;
}

/**
 * Window and pattern have equally many factors, so the distance is twice the number that they do not share.
 * @param {Map<string, number>} factors
 * @param {number} k
 */
function distance(factors, k) {
  const shared = [...factors].map(([word, count]) => `min(${k === 1 ? word : `word(${word})`}, ${count})`);
  return `2 * (${[...factors.values()].reduce((sum, count) => sum + count)} - ${shared.join(" - ")})`;
}
