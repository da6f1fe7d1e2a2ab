// What a result makes easy to misread.
import { NUCLEOTIDES, SEQUENCES } from "./alphabets.js";
import { number, rounded, shown } from "./dom.js";

/** @import { Query, Text } from "./types.js" */

/**
 * What the form makes easy to misread, beside the API's own notes.
 * @param {Text} text
 * @param {Query} query
 * @param {URLSearchParams} values
 * @returns {string[]}
 */
export function cautions(text, { pattern, counts, composition, merge, start, end }, values) {
  const notes = [];
  const writtenBounds = values.get("ranges") ?? "";
  const hasCapitals = Object.keys(text.counts).some((symbol) => symbol !== symbol.toLowerCase());
  if ((pattern || counts) && hasCapitals && !SEQUENCES.includes(text.alphabet) && !values.has("caseless")) {
    const remedy =
      text.alphabet === "unicode" ? "tick “Capitals alike” among the options" : "upload it with “Ignore case”";
    notes.push(`Capitals differ from small letters in this text. To match both, ${remedy}.`);
  }
  const list = values.get("by") === "peaks" && !values.has("peakFile") ? (values.get("value") ?? "").trim() : "";
  if (!list.includes("\n") && /\d[,;]?\s+\d|\d;\d|\.\d+,\d/.test(list))
    notes.push("One line is read as one peak with its columns. For several peaks, put each on a line of its own.");
  const length = composition?.length ?? 0;
  const doubtful = composition?.ranges?.find(({ min = 0 }) => min >= 20 && min <= 100);
  if (doubtful?.min && length > 100 && !writtenBounds.includes("%")) {
    const { letters, min } = doubtful;
    const detail = `Bounds without % are counts: ${min} in a window of ${number(length)} is ${rounded((100 * min) / length)}%. For a share, write ${shown(letters)}:${min}%-.`;
    notes.push(detail);
  }
  if (merge && (start || end !== undefined)) {
    const detail = "A region that crosses the start or the end is cut off there. Clear the location to see it whole.";
    notes.push(detail);
  }
  return notes;
}

/**
 * @param {Text} text
 * @param {Query} query
 */
export function keyToRows(text, query) {
  return [
    "Start counts from 0 and End is exclusive, as in BED. A location such as name:1-100 counts from 1, as in IGV: open a row for its own, and for its full text.",
    NUCLEOTIDES.includes(text.alphabet) &&
      "Strand + is forward, - is reverse, and . means that both match; the text shown is always the forward one.",
    query.mass && !query.merge && "The error is a window's mass less the neutral mass sought.",
    query.merge && query.values && "Values are those of the whole region.",
  ]
    .filter(Boolean)
    .join(" ");
}
