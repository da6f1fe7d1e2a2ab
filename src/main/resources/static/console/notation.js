// Reads the lists that people type into fields: amounts, bounds, peaks and named formulas.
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
 * Reads the first number of each line, below any headings. A single line may list several.
 * @param {string} list
 */
export function peaks(list) {
  const lines = list.trim().split(list.trim().includes("\n") ? "\n" : /[,;]?\s+|;|(?<=\.\d+),/);
  /** @type {number[]} */
  const found = [];
  for (const line of lines.map((each) => each.trim())) {
    if (/^\d+,\d+(?![\d.])/.test(line))
      throw new Refusal(`"${line}" may have a decimal comma. Write masses with a point, like 927.49.`, "value");
    const value = /^\d+(?:\.\d*)?(?:e[+-]?\d+)?(?=$|[\s,;])/i.exec(line);
    if (value) found.push(Number(value[0]));
    else if (line !== "" && line !== "END IONS" && (found.length > 0 || /^[\d.+-]/.test(line)))
      throw new Refusal(`"${line}" does not begin with a mass. Put one peak on each line, like 927.49.`, "value");
  }
  if (found.length === 0) throw new Refusal("Give a mass, like 927.49, or paste a peak on each line.", "value");
  return [...new Set(found)];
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
