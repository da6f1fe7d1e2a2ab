// Sends a peak list to the service, and lays out its fingerprint and its matches.
import { post, Refusal } from "./api.js";
import { counted, make, number } from "./dom.js";
import { attached, changed, link } from "./forms.js";
import { matchTable, PAGE } from "./matches.js";
import { fetched, held, MOST_HELD, table } from "./pager.js";

/** @import { Files, Found, Job, Outcome } from "./types.js" */
/** @typedef {{record: string, description: string, length: number, peaks: number, coverage: number, score: number}} Ranked */

const BEST_RECORDS = 10;

/**
 * @param {URLSearchParams} values
 * @returns {Files}
 */
export function peakFile(values) {
  if (values.has("peakFile")) return attached(values, "peakFile", "peaks");
  const list = values.get("value") ?? "";
  if (list.trim() === "") throw new Refusal("Paste a peak on each line, or choose a file.", "value");
  return { peaks: new File([list], "peaks.txt") };
}

/**
 * @param {Job} job
 * @param {URLSearchParams} values
 * @returns {Promise<Outcome>}
 */
export async function peakListing({ text, path, query, files }, values) {
  /** @type {[Found, {records: Ranked[]}]} */
  const [found, { records }] = await Promise.all([
    post(path, { ...query, limit: PAGE }, files),
    post(path, { ...query, result: "records", limit: BEST_RECORDS }, files),
  ]);
  const all = fetched(
    found.count,
    found,
    (page) => page.matches,
    (paging) => post(path, { ...query, ...paging }, files),
  );
  const canPick = found.count <= MOST_HELD;
  const only = canPick ? values.get("only") : null;
  const list = only === null ? all : held((await all.upTo(all.total)).filter(({ record }) => record === only));

  /** @param {Ranked} ranked */
  function title({ record, description }) {
    const href = link("search", changed(values, { only: record }));
    const name = canPick ? make("a", { href, title: "List only its matches" }, record) : record;
    return make("div", {}, name, " ", make("small", {}, description));
  }
  const ranking = await table(
    held(records),
    BEST_RECORDS,
    [
      { heading: "Record", value: ({ record }) => record, cell: title },
      { heading: "Score", isNumber: true, value: ({ score }) => score, cell: ({ score }) => score.toFixed(1) },
      { heading: "Peaks", isNumber: true, value: ({ peaks }) => peaks },
      {
        heading: "Coverage",
        isNumber: true,
        value: ({ coverage }) => coverage,
        cell: ({ coverage }) => `${(100 * coverage).toFixed(1)}%`,
      },
      { heading: "Length", isNumber: true, value: ({ length }) => length },
    ],
    "rankSort",
  );
  const scale = `The score is −log10 of the chance that a record of its length matches so many peaks. Among ${counted(text.records, "record")}, chance alone reaches about ${Math.log10(text.records).toFixed(1)}.`;
  return {
    total: counted(found.count, "match", "matches"),
    remark: `for ${values.has("peakFile") ? files.peaks.name : "the pasted list"}`,
    notes: found.notes ?? [],
    overview:
      ranking &&
      make(
        "div",
        { className: "stack" },
        make("h2", {}, "The records that explain the peaks best"),
        make("div", { className: "ranking" }, ranking),
        make("p", { className: "hint" }, scale),
        make(
          "div",
          { className: "bar" },
          make("h2", {}, only === null ? "All matches" : `Matches in ${only}: ${number(list.total)}`),
          only === null ? "" : make("a", { href: link("search", changed(values, { only: null })) }, "List all matches"),
        ),
      ),
    rows: await matchTable(text, query, list),
  };
}
