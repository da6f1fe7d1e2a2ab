// The table of matches, whose rows open.

import { gapIn, unitOf } from "./alphabets.js";
import { copyable } from "./copyable.js";
import { counted, make, number, rounded, visible } from "./dom.js";
import { link } from "./forms.js";
import { cellOf, grid, paged } from "./pager.js";
import { around, recordOf } from "./records.js";
import { tracksFor } from "./searched.js";

/** @import { Match, Query, Text, TextRecord } from "./types.js" */
/** @import { Column, List } from "./pager.js" */

export const PAGE = 15;

/** An opened row shows at most this many symbols. */
const LONGEST_SHOWN = 100_000;

/**
 * Pages of matches, each marked among the symbols around it.
 * @param {Text} text
 * @param {Query} query
 * @param {List<Match>} list
 */
export function matchTable(text, query, list) {
  const all = columns(query);
  /** @type {Column<Match>} */
  const byRecord = { heading: "Record", value: ({ record }) => record };
  return paged(
    list,
    PAGE,
    async (matches, heading) => {
      const shown = all.filter(({ value }) => matches.some((match) => value(match) !== undefined));
      const rows = await Promise.all(matches.map((match) => row(text, query, match, shown)));
      return grid([...[byRecord, ...shown].map(heading), make("th", {}, "Match")], rows, "rows");
    },
    [byRecord, ...all],
  );
}

/**
 * @param {Query} query
 * @returns {Column<Match>[]}
 */
function columns(query) {
  /**
   * @param {string} heading
   * @param {(match: Match) => number | null | undefined} value
   * @param {(value: number) => string} write
   * @returns {Column<Match>}
   */
  const numbers = (heading, value, write = number) => ({
    heading,
    value,
    isNumber: true,
    cell: (match) => {
      const own = value(match);
      return typeof own === "number" ? write(own) : undefined;
    },
  });
  const hasDistances = query.maxDistance || query.result === "nearest";
  return [
    {
      heading: "Peak",
      value: ({ peak }) => peak,
      cell: ({ peak = "" }) => make("span", { className: "peak name", title: peak }, peak),
    },
    numbers("Charge", ({ charge }) => charge ?? undefined),
    numbers("Start", ({ start }) => start),
    numbers("End", ({ end }) => end),
    numbers("Length", ({ start, end }) => end - start),
    numbers("Distance", ({ distance }) => (hasDistances ? distance : undefined)),
    { heading: "Strand", value: ({ strand }) => (strand === "." ? ". (both)" : strand) },
    numbers(
      "Mass, Da",
      ({ mass }) => mass,
      (mass) => mass.toFixed(4),
    ),
    query.mass?.ppm === undefined
      ? numbers(
          "Error, Da",
          ({ massError }) => massError,
          (error) => signed(error, 4),
        )
      : numbers(
          "Error, ppm",
          ({ mass = 0, massError }) => massError && (1e6 * massError) / (mass - massError),
          (error) => signed(error, 1),
        ),
    {
      heading: "Changes",
      value: ({ modifications = {} }) =>
        Object.entries(modifications)
          .map(([name, count]) => `${count} ${name}`)
          .join(", ") || undefined,
    },
    ...Object.keys(query.values ?? {}).map((name) => numbers(name, (match) => match.values?.[name] ?? null, rounded)),
  ];
}

/**
 * @param {number} error
 * @param {number} digits
 */
const signed = (error, digits) =>
  error.toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: "exceptZero",
  });

/**
 * @param {Text} text
 * @param {Query} query
 * @param {Match} match
 * @param {Column<Match>[]} shown
 */
async function row(text, query, match, shown) {
  const record = await recordOf(text, match.record);
  const opener = make(
    "button",
    { type: "button", className: "opener", ariaExpanded: "false", title: `${record.name} ${record.description}` },
    make("span", { className: "name" }, record.name),
    make("small", { className: "name" }, record.description),
  );
  const cells = shown.map((column) => {
    const element = cellOf(column, match);
    element.dataset.heading = column.heading;
    return element;
  });
  const context = await inContext(text, match, record, shown.length > 5);
  const element = make("tr", { className: "match" }, make("td", {}, opener), ...cells, make("td", {}, context));

  const content = make("td", { colSpan: shown.length + 2 });
  const opened = make("tr", { className: "opened" }, content);
  element.onclick = async ({ target }) => {
    const isSelecting = !opener.contains(/** @type {Node} */ (target)) && getSelection()?.type === "Range";
    if (isSelecting) return;
    opener.ariaExpanded = `${!opened.isConnected}`;
    if (opened.isConnected) return opened.remove();
    element.after(opened);
    if (!content.hasChildNodes()) content.replaceChildren(await inFull(text, query, match, record));
  };
  return element;
}

/**
 * Of a long match, only the two ends are fetched.
 * @param {Text} text
 * @param {Match} match
 * @param {TextRecord} record
 * @param {boolean} isCrowded whether the other columns leave little room
 */
async function inContext(text, { start, end }, record, isCrowded) {
  const gap = gapIn(text);
  const [flank, half] = gap ? [2, 4] : isCrowded ? [2, 11] : [10, 14];
  const from = Math.max(0, start - flank);
  const to = Math.max(end, Math.min(record.length, end + flank));
  const all =
    end - start <= 2 * half + 1
      ? await around(text, record, from, to)
      : [...(await around(text, record, from, start + half)), "…", ...(await around(text, record, end - half, to))];
  /** @param {string[]} part */
  const spell = (part) => visible(part.join(gap));
  const after = all.length - (to - end);
  return make(
    "span",
    { className: "context mono" },
    spell(all.slice(0, start - from)).padStart(flank) + gap,
    make("mark", {}, spell(all.slice(start - from, after))),
    gap + spell(all.slice(after)),
  );
}

/**
 * @param {Text} text
 * @param {Query} query
 * @param {Match} match
 * @param {TextRecord} record
 */
async function inFull(text, query, match, record) {
  const { start, end, strand, windows } = match;
  const symbols = await around(text, record, start, Math.min(end, start + LONGEST_SHOWN));
  const last = Math.min(end, record.length);
  const loci = [`${record.name}:${start + 1}-${last}`, ...(end > last ? [`${record.name}:1-${end - last}`] : [])];
  const extent = [
    counted(end - start, unitOf(text)),
    windows !== undefined && `joined from ${counted(windows, "window")}`,
    strand === "-" && "as on the forward strand, whose reverse complement matches",
    end - start > LONGEST_SHOWN && `of which these are the first ${number(LONGEST_SHOWN)}; the FASTA download has all`,
  ];
  const margin = Math.max(50, 2 * (end - start));
  const nearby = { start: `${Math.max(0, start - margin)}`, end: `${Math.min(record.length, end + margin)}` };
  return make(
    "div",
    { className: "stack" },
    record.description && make("p", {}, record.description),
    make("small", {}, "For a genome browser: counted from 1, with both ends included"),
    copyable(loci.join(" "), "the position"),
    make("small", {}, extent.filter(Boolean).join(", ")),
    copyable(symbols.join(gapIn(text)), "the text"),
    make(
      "a",
      {
        href: link("profile", {
          text: text.id,
          record: record.name,
          ...nearby,
          mark: `${start}-${last}`,
          ...tracksFor(text, query, match),
        }),
      },
      "Show the profile here",
    ),
  );
}
