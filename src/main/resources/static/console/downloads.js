// The files that a result can be saved as. The service writes them, except for results that it does not export.
import { NUCLEOTIDES, reverseComplement, SEQUENCES } from "./alphabets.js";
import { download, post, save } from "./api.js";
import { recordOf } from "./records.js";

/** @import { Download, Found, Job } from "./types.js" */

const ESCAPES = new Map([
  ["\t", "\\t"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\\", "\\\\"],
]);

/** @param {unknown} cell */
const escaped = (cell) => `${cell ?? ""}`.replace(/[\t\n\r\\]/g, (symbol) => ESCAPES.get(symbol) ?? "");

/**
 * @param {string[]} lines
 * @param {string} fileName
 */
const saveLines = (lines, fileName) => save(new Blob(lines.map((line) => `${line}\n`)), fileName);

/**
 * As in the service's tables, text that a spreadsheet would take for a formula gets an apostrophe.
 * @param {unknown[][]} rows
 * @param {string} fileName
 */
export function saveTable(rows, fileName) {
  /** @param {unknown} cell */
  const guarded = (cell) => (typeof cell === "string" && /^[=+\-@]./s.test(cell) ? `'${cell}` : cell);
  saveLines(
    rows.map((row) => row.map((cell) => escaped(guarded(cell))).join("\t")),
    fileName,
  );
}

/**
 * @param {Job} job
 * @param {string} label
 * @param {string} ending of the file's name
 * @param {object} fields
 * @returns {Download}
 */
const exported = ({ text, path, query, files }, label, ending, fields, isRare = false) => ({
  label,
  isRare,
  save: () => download(path, { ...query, ...fields }, text.id + ending, files),
});

/** @param {Job} job */
export const peakDownloads = (job) => [
  exported(job, "Matches", "-matches.tsv", { format: "tsv" }),
  exported(job, "Ranking", "-ranking.tsv", { format: "tsv", result: "records" }),
];

/**
 * @param {Job} job
 * @returns {Download[]}
 */
export function searchDownloads(job) {
  const { alphabet } = job.text;
  if (job.query.result === "nearest")
    return ["bed", "tsv", "fasta"].map((format) => ({
      label: format.toUpperCase(),
      save: () => saveNearest(job, format),
    }));
  const maskWith = NUCLEOTIDES.includes(alphabet) ? "N" : "X";
  const masks = [
    exported(job, "Masked in lower case", "-masked.fasta", { format: "masked" }, true),
    exported(job, `Masked with ${maskWith}`, `-masked-${maskWith}.fasta`, { format: "masked", maskWith }, true),
  ];
  return [
    exported(job, "BED", ".bed", { format: "bed" }),
    exported(job, "TSV", ".tsv", { format: "tsv", includeText: true }),
    exported(job, "FASTA", ".fasta", { format: "fasta" }),
    ...(SEQUENCES.includes(alphabet) ? masks : []),
    exported(job, "Records with a match", "-records.fasta", { format: "records" }, true),
  ];
}

/**
 * @param {Job} job
 * @param {string} format
 */
async function saveNearest({ text, path, query, files }, format) {
  /** @type {Found} */
  const { matches } = await post(path, { ...query, includeText: format !== "bed" }, files);
  const fileName = `${text.id}-nearest.${format}`;
  if (format === "tsv") {
    const names = Object.keys(query.values ?? {});
    const rows = matches.map((match) => [
      match.record,
      match.start,
      match.end,
      match.distance,
      match.strand ?? ".",
      match.text,
      ...names.map((name) => match.values?.[name]),
    ]);
    return saveTable([["record", "start", "end", "distance", "strand", "text", ...names], ...rows], fileName);
  }
  const lines = await Promise.all(
    matches.map(async ({ record, start, end, distance, strand, text: letters = "" }) => {
      if (format === "fasta")
        return [
          `>${escaped(record)}:${start}-${end}${strand ? `(${strand})` : ""}`,
          strand === "-" ? reverseComplement(text, letters) : escaped(letters),
        ];
      // A window across a circle's origin takes two rows.
      const length = query.circular ? (await recordOf(text, record)).length : end;
      const parts = [[start, Math.min(end, length)], ...(end > length ? [[0, end - length]] : [])];
      return parts.map((part) =>
        [escaped(record), ...part, text.id, Math.min(1000, distance), strand ?? "."].join("\t"),
      );
    }),
  );
  saveLines(lines.flat(), fileName);
}
