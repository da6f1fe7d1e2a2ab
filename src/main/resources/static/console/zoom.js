// Zooms into a bar, so that just its matches are shown, and each of them whole.
//
// Windows of one length in one record are found again by a search of that stretch. That would lose the matches in a
// bar's other records, and cut regions off at its edges. So those are picked from the whole result by their ranks.
import { changed, numeric } from "./forms.js";
import { recordOf } from "./records.js";

/** @import { Bin, Match, Query, Text, TextRecord } from "./types.js" */
/** @typedef {{skip: number, take: number}} Ranks */

/**
 * @param {URLSearchParams} values
 * @returns {Ranks | null}
 */
export function ranksIn(values) {
  const [skip = 0, take = 0] = ["skip", "take"].map((name) => numeric(values, name));
  return skip >= 0 && take > 0 ? { skip, take } : null;
}

/**
 * @param {URLSearchParams} values
 * @returns {URLSearchParams | null} null if they show the whole text already
 */
export function zoomedOut(values) {
  const whole = changed(values, { record: null, start: null, end: null, skip: null, take: null });
  return whole.size < values.size ? whole : null;
}

/**
 * The values that show one bar.
 * @param {Text} text
 * @param {Query} query
 * @param {URLSearchParams} values
 * @param {Bin[]} bins
 * @param {number} index
 * @param {Match} sample any match of the query
 */
export async function zoomedIn(text, query, values, bins, index, sample) {
  const bin = bins[index];
  const ranks = ranksIn(values);
  const lengthsDiffer = query.merge || query.mass || query.ignore || (query.composition && !query.composition.length);
  const isConfined = query.whole || query.circular || values.has("regions");
  if (ranks || lengthsDiffer || isConfined || bin.record !== bin.endRecord) {
    const before = bin.skip ?? bins.slice(0, index).reduce((sum, { count }) => sum + count, 0);
    return changed(values, { skip: before + (ranks?.skip ?? 0), take: bin.count });
  }
  const limit = query.end ?? (await recordOf(text, bin.record)).length;
  const end = Math.min(limit, bin.end + sample.end - sample.start - 1);
  return changed(values, { record: bin.record, start: bin.start, end });
}

/**
 * The same bars, where a region counts in each that it reaches. Each has the share that is covered, and the rank of its
 * first region.
 * @param {Bin[]} bins
 * @param {Match[]} regions in the text's order
 * @param {Map<string, TextRecord>} records
 * @returns {Bin[]}
 */
export function covered(bins, regions, records) {
  /** @param {string} record */
  const offset = (record) => records.get(record)?.offset ?? 0;
  const spans = regions.map(({ record, start, end }) => [offset(record) + start, offset(record) + end]);
  let skip = 0;
  return bins.map((bin) => {
    const [from, to] = [offset(bin.record) + bin.start, offset(bin.endRecord) + bin.end];
    while (skip < spans.length && spans[skip][1] <= from) skip++;
    let [count, symbols, reached] = [0, 0, from];
    for (; skip + count < spans.length && spans[skip + count][0] < to; count++) {
      const [start, end] = spans[skip + count];
      symbols += Math.max(0, Math.min(to, end) - Math.max(reached, start));
      reached = Math.max(reached, end);
    }
    return { ...bin, count, skip, covered: symbols / (to - from) };
  });
}

/**
 * Bars for matches that are already here: equal stretches of one record, or else equally many of their records.
 * @param {Match[]} matches
 * @param {number} most
 * @returns {Bin[]}
 */
export function binsOf(matches, most) {
  const [first, last] = [matches[0], matches[matches.length - 1]];
  if (first.record === last.record) {
    const { record } = first;
    const width = Math.ceil((last.end - first.start) / most);
    const bins = Array.from({ length: Math.ceil((last.end - first.start) / width) }, (_, index) => {
      const start = first.start + index * width;
      return { record, start, endRecord: record, end: Math.min(last.end, start + width), count: 0 };
    });
    for (const { start } of matches) bins[Math.floor((start - first.start) / width)].count++;
    return bins;
  }
  const records = new Map([...new Set(matches.map(({ record }) => record))].map((record, rank) => [record, rank]));
  const perBin = Math.ceil(records.size / most);
  /** @type {Bin[]} */
  const bins = [];
  for (const { record, start, end } of matches) {
    const index = Math.floor((records.get(record) ?? 0) / perBin);
    bins[index] = {
      ...(bins[index] ?? { record, start }),
      endRecord: record,
      end,
      count: (bins[index]?.count ?? 0) + 1,
    };
  }
  return bins;
}
