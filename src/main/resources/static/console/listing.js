// Runs one query, and lays out what it found.
import { post, Refusal } from "./api.js";
import { counted, number } from "./dom.js";
import { go } from "./forms.js";
import { matchTable, PAGE } from "./matches.js";
import { fetched, held, MOST_HELD } from "./pager.js";
import { allRecords, MOST_LISTED } from "./records.js";
import { track } from "./track.js";
import { binsOf, covered, ranksIn, zoomedIn, zoomedOut } from "./zoom.js";

/** @import { Found, Job, Outcome } from "./types.js" */

/** So many regions come with the first answer, so that most searches need no second one for their overview. */
const FIRST_REGIONS = 1000;

/**
 * @param {Job} job
 * @param {URLSearchParams} values
 * @param {number} bars how many fit
 * @returns {Promise<Outcome>}
 */
export async function listing({ text, path, query, files }, values, bars) {
  const isNearest = query.result === "nearest";
  const areRegions = query.merge || query.whole || (query.composition && !query.composition.length);
  /** @type {Found} */
  const found = await post(
    path,
    isNearest ? query : { ...query, limit: areRegions ? FIRST_REGIONS : PAGE, histogram: bars },
    files,
  );
  const notes = found.notes ?? [];
  const timing = `in ${Number((found.tookMicros / 1000).toPrecision(2))} ms, by the ${found.engine} engine`;
  if (isNearest) {
    const rows = await matchTable(text, query, held(found.matches));
    return { total: counted(found.matches.length, "nearest window"), remark: timing, notes, overview: "", rows };
  }

  let list = fetched(
    found.count,
    found,
    (page) => page.matches,
    (paging) => post(path, { ...query, ...paging }, files),
  );
  let bins = found.histogram;
  const ranks = ranksIn(values);
  if (ranks) {
    const end = ranks.skip + ranks.take;
    const matches = (await list.upTo(end)).slice(ranks.skip, end);
    if (matches.length === 0) throw new Refusal("This link zooms in on matches that are not there. Search again.");
    [list, bins] = [held(matches), binsOf(matches, bars)];
  }
  if (areRegions && list.total > 0 && list.total <= MOST_HELD && text.records <= MOST_LISTED)
    bins = covered(bins, await list.upTo(list.total), await allRecords(text));

  /** @param {number} count */
  const named = (count) => (query.merge ? counted(count, "region") : counted(count, "match", "matches"));
  /** @param {number} index */
  const zoomIn = async (index) => go("search", await zoomedIn(text, query, values, bins, index, found.matches[0]));
  const whole = zoomedOut(values);
  return {
    total: named(list.total),
    remark: ranks ? `in this zoom, of ${number(found.count)}; a download has them all` : timing,
    notes,
    overview: track(bins, named, zoomIn, whole && (() => go("search", whole))),
    rows: await matchTable(text, query, list),
  };
}
