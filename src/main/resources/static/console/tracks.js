// Draws formulas along one record, or along all of an assembly's records end to end.
import { NUCLEOTIDES, unitOf } from "./alphabets.js";
import { post, Refusal, textPath } from "./api.js";
import { counted, find, make, number, rounded } from "./dom.js";
import { changed, go, numeric } from "./forms.js";
import { locus, placeIn } from "./location.js";
import { trackPlot } from "./plot.js";
import { allRecords, recordOf } from "./records.js";

/** @import { Span } from "./plot.js" */
/** @import { Drawn } from "./profile.js" */
/** @import { Profile, ProfileRow, Text, TextRecord } from "./types.js" */

const MOST_POINTS = 5000;
const MOST_JOINED = 40_000;

/** A running sum needs every window from its record's start. */
const MOST_SUMMED = 50_000;
const FITTED_POINTS = 500;
const SHORTEST_FITTED = 20;
const NARROWEST_VIEW = 10;

/**
 * @param {Text} text
 * @param {Record<string, string>} formulas
 * @param {URLSearchParams} values
 * @param {AbortSignal} left
 * @returns {Promise<Drawn>}
 */
export async function tracks(text, formulas, values, left) {
  const place = placeIn(values);
  const isEverything = locus(place) === "";
  const canJoin = NUCLEOTIDES.includes(text.alphabet) && text.records > 1 && text.records <= MOST_JOINED;
  const joined = isEverything && canJoin ? await allRecords(text) : undefined;
  const record = joined ? { name: "", description: "", length: text.length } : await recordOf(text, place.record);
  const view = viewIn(place, record);
  const width = view.end - view.start;
  const cumulative = values.has("cumulative");
  const asked =
    numeric(values, "length") ??
    fitted(cumulative ? Math.max(width, (2 * view.end * FITTED_POINTS) / MOST_SUMMED) : width);
  const length = Math.max(1, Math.min(record.length, asked));
  const step = Math.max(1, numeric(values, "step") ?? length);
  if (cumulative && view.end / step > MOST_SUMMED)
    throw new Refusal(
      `Running sums are drawn for up to ${number(MOST_SUMMED)} windows. Take longer windows or steps.`,
      "length",
    );
  const thinning = cumulative ? 1 : Math.ceil((width + 2 * length) / step / MOST_POINTS);
  const stride = step * thinning;
  // The windows start at multiples of the stride, and so stay the same as the view moves.
  const start = cumulative ? 0 : stride * Math.floor(Math.max(0, view.start - length / 2) / stride);
  const end = Math.min(record.length, view.end + length);
  const partial = end === record.length && (cumulative || step >= length);
  /** @type {Profile} */
  const profile = await post(`${textPath(text.id)}/profile`, {
    values: formulas,
    ...(joined ? {} : { record: record.name, start, end }),
    length,
    step: stride,
    partial,
    cumulative,
    limit: 2 * MOST_SUMMED,
  });

  /** @param {ProfileRow} row */
  const position = (row) => (joined?.get(row.record)?.offset ?? 0) + (cumulative ? row.end : (row.start + row.end) / 2);
  const inView = profile.windows.filter((row) => position(row) >= view.start && position(row) <= view.end);
  const [, from, to] = /^(\d+)-(\d+)$/.exec(values.get("mark") ?? "") ?? [];
  const mark = from && !joined ? { start: Number(from), end: Number(to) } : null;
  const axis = { view, position, mark, joined: [...(joined?.values() ?? [])] };
  const unit = unitOf(text);
  const meaning = [
    joined
      ? `All ${number(text.records)} records end to end, with every other one shaded: ${counted(text.length, unit)}.`
      : `${locus({ record: record.name, ...view })} of ${counted(record.length, unit)}${record.description && ` (${record.description})`}.`,
    isEverything &&
      !joined &&
      text.records > 1 &&
      `This is the first of ${number(text.records)} records, and a download has them all.`,
    `Each point is ${cumulative ? "the sum from its record's start to the end" : "the middle"} of a window of ${counted(length, unit)}, in steps of ${number(step)}.`,
    mark && `The match at ${locus(mark)} is shaded.`,
    inView.length === 0 && "No window has its point in view: zoom out, or shorten the window or the step.",
    thinning > 1 && `Only one window in ${number(thinning)} is drawn: zoom in or download to see them all.`,
  ];
  if (left.aborted) return { meaning: "", content: [], notes: [], windows: {} };

  const move = offerMoves(values, record, view, axis.joined, canJoin);
  const content = Object.entries(formulas).map(([name, formula]) => {
    const labelled = cumulative ? extremes(inView, name) : [];
    const captions = labelled.map(
      ({ label, row }) => `The ${label} is ${rounded(row.values[name])}, at ${row.record}:${number(row.end)}.`,
    );
    return make(
      "div",
      { className: "profile-track" },
      make(
        "div",
        { className: "bar" },
        make("h2", {}, `${name} `, make("code", {}, formula)),
        make("button", { type: "submit", value: name, ariaLabel: `Download ${name} as bedGraph` }, "bedGraph"),
      ),
      make("p", { className: "extremes meaning" }, captions.join(" ")),
      trackPlot(name, profile.windows, axis, labelled, move, left),
    );
  });
  const saved = isEverything
    ? { length: Math.max(1, asked), step: numeric(values, "step") }
    : { record: record.name, start: cumulative ? 0 : view.start, end: view.end, length, step };
  return { meaning: meaning.filter(Boolean).join(" "), content, notes: profile.notes ?? [], windows: saved };
}

/**
 * @param {ProfileRow[]} rows
 * @param {string} name
 */
function extremes(rows, name) {
  /** @param {ProfileRow} row */
  const value = (row) => row.values[name] ?? 0;
  if (rows.length === 0) return [];
  return [
    { label: "minimum", row: rows.reduce((best, row) => (value(row) < value(best) ? row : best)) },
    { label: "maximum", row: rows.reduce((best, row) => (value(row) > value(best) ? row : best)) },
  ];
}

/**
 * @param {{start?: number, end?: number}} place
 * @param {TextRecord} record
 * @returns {Span}
 */
function viewIn({ start = 0, end = Infinity }, { name, length }) {
  if (length === 0) throw new Refusal(`The record "${name}" is empty. Name another.`, "record");
  if (start < 0 || start >= Math.min(length, end))
    throw new Refusal(`Give a location from 1 to ${number(length)}.`, "start");
  return { start, end: Math.min(length, end) };
}

/**
 * A round window length that gives a view of this width some hundreds of points.
 * @param {number} width
 */
function fitted(width) {
  const least = Math.max(SHORTEST_FITTED, width / FITTED_POINTS);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/**
 * A stretch, widened to be seen and pushed back inside its record if need be.
 * @param {Span} span
 * @param {TextRecord} record
 */
function inside(span, { length }) {
  const width = Math.min(length, Math.max(NARROWEST_VIEW, Math.round(span.end - span.start)));
  const start = Math.max(0, Math.min(length - width, Math.round((span.start + span.end - width) / 2)));
  return { start, end: start + width };
}

/**
 * Sets the buttons that zoom and pan.
 * @param {URLSearchParams} values
 * @param {TextRecord} record
 * @param {Span} view
 * @param {TextRecord[]} joined
 * @param {boolean} canJoin
 * @returns {(span: Span) => void} shows a stretch; of joined records, in the one that has most of it
 */
function offerMoves(values, record, view, joined, canJoin) {
  /** @param {Span} span */
  function move(span) {
    if (joined.length === 0) return go("profile", changed(values, { record: record.name, ...inside(span, record) }));
    const best = joined
      .map((each) => ({
        each,
        start: Math.max(0, span.start - (each.offset ?? 0)),
        end: Math.min(each.length, span.end - (each.offset ?? 0)),
      }))
      .reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
    go("profile", changed(values, { record: best.each.name, ...inside(best, best.each) }));
  }
  const half = (view.end - view.start) / 2;
  const moves = {
    "pan-left": { start: view.start - half, end: view.end - half },
    "pan-right": { start: view.start + half, end: view.end + half },
    closer: { start: view.start + half / 2, end: view.end - half / 2 },
    farther: { start: view.start - half, end: view.end + half },
    "whole-record": { start: 0, end: record.length },
  };
  for (const [id, span] of Object.entries(moves)) {
    const { start, end } = inside(span, record);
    Object.assign(find("button", id), {
      disabled: start === view.start && end === view.end,
      onclick: () => move(span),
    });
  }
  Object.assign(find("button", "whole-text"), {
    hidden: !canJoin,
    disabled: joined.length > 0,
    onclick: () => go("profile", changed(values, { record: null, start: null, end: null, mark: null })),
  });
  return move;
}
