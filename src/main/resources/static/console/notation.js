// Reads the lists that people type into fields: sequences, amounts, bounds and named formulas.
import { Refusal } from "./api.js";

/** @import { Bounds } from "./types.js" */

const DECIMAL = "\\d+(?:\\.\\d+)?";

/**
 * In a field, ␣ stands for a space and ↵ for a line end.
 * @param {string} written
 */
export const unmarked = (written) => written.replaceAll("␣", " ").replaceAll("↵", "\n");

/**
 * Reads a list of "key:value". A key may itself be a comma or a colon.
 * @param {string} list
 * @param {string} field
 * @param {string} valuePattern
 * @param {string} advice
 */
function pairs(list, field, valuePattern, advice) {
  const written = list.trim();
  const found = [...written.matchAll(new RegExp(`\\s*(.+?)\\s*:\\s*(${valuePattern})\\s*(?:,|\\s|$)`, "guy"))];
  const keys = new Set(found.map((pair) => pair[1]));
  if (written === "" || found.map((pair) => pair[0]).join("") !== written || keys.size < found.length)
    throw new Refusal(advice, field);
  return found.map(([, key, value]) => [unmarked(key), value]);
}

/**
 * @param {string} list
 * @param {string} field
 * @param {string} example
 */
export function amounts(list, field, example) {
  const listed = pairs(list, field, `[+-]?${DECIMAL}`, `Write them like ${example}, with each symbol once.`);
  return Object.fromEntries(listed.map(([key, value]) => [key, Number(value)]));
}

/**
 * Reads counts, and turns shares into counts. One % makes shares of both ends of a range.
 * @param {string} list
 * @param {number | undefined} length of the window
 * @returns {Bounds[]}
 */
export function bounds(list, length) {
  const advice =
    "Write bounds like GC:60-70 (from 60 to 70 letters), GC:70%- (at least 70%), AT:-20 (at most 20) or N:0 (exactly).";
  const amount = `${DECIMAL}%?`;
  return pairs(list, "ranges", `${amount}(?:-(?:${amount})?)?|-${amount}`, advice).map(([letters, range]) => {
    const [min, max = min] = range.split("-").map((end) => (end ? Number.parseFloat(end) : null));
    if (!range.includes("%")) {
      if (range.includes(".")) throw new Refusal(`${range} is no count of letters. For a share, add %.`, "ranges");
      return { letters, min: min ?? undefined, max: max ?? undefined };
    }
    if (length === undefined) throw new Refusal("A share in the bounds needs a window length.", "length");
    /** @param {number} share */
    const count = (share) => Number(((share * length) / 100).toPrecision(14));
    const [least, most] = [Math.ceil(count(min ?? 0)), Math.floor(count(max ?? 100))];
    if (least > most)
      throw new Refusal(`No whole number of letters in ${length} makes ${range}. Widen the bounds.`, "ranges");
    return { letters, min: min === null ? undefined : least, max: max === null ? undefined : most };
  });
}

/**
 * The letters of one FASTA record, or of a sequence that is wrapped, perhaps in GenBank's numbered blocks. Anything
 * else is prose, and stays as it is.
 * @param {string} written
 * @param {string} field
 */
export function sequence(written, field) {
  const lines = written.trim().split(/\s*\n\s*/);
  const titles = lines.filter((line) => line.startsWith(">")).length;
  if (lines.length > 1 && lines[0].startsWith(">")) {
    if (titles > 1)
      throw new Refusal(`This is FASTA of ${titles} records. Paste one, or add them all under “Texts”.`, field);
    return lines
      .slice(1)
      .filter((line) => !line.startsWith(";"))
      .join("")
      .replace(/[\s\d]/g, "")
      .toUpperCase();
  }
  const isWrapped = lines.every((line) => /^(?:\d+ +)?(?:[a-z*-]{10} )*[a-z*-]+$/i.test(line));
  if (!isWrapped || !(written.includes("\n") || /^\d+ +[a-z]{10} /i.test(lines[0]))) return written;
  const letters = lines.join("").replace(/[ \d]/g, "");
  return /^[acgtun]+$/i.test(letters) ? letters.toUpperCase() : letters;
}

/**
 * Reads "name: formula", one to a line or between semicolons, and tells where in the list each formula begins.
 * @param {string} list
 */
export function formulas(list) {
  const parts = [...list.matchAll(/(?:"(?:\\.|[^"\\\n])*"|\[[^\]\n]*\]|[^;\n])+/g)].filter(([part]) => part.trim());
  const named = parts.map(({ 0: part, index }) => {
    const [head, name] = /^\s*([^:"[(]+?)\s*:\s*/.exec(part) ?? [];
    if (head === undefined || name === undefined)
      throw new Refusal(`Put a name before "${part.trim()}", like gc: [GC] / [ACGT].`, "values");
    return { name, formula: part.slice(head.length).trimEnd(), offset: index + head.length };
  });
  if (new Set(named.map(({ name }) => name)).size < named.length)
    throw new Refusal("Give each formula a name of its own.", "values");
  return named;
}

/** @param {string} list */
export const formulasByName = (list) => Object.fromEntries(formulas(list).map(({ name, formula }) => [name, formula]));
