import { recordLength, symbols } from "./api.js";
import { make, table, visible } from "./dom.js";

/** @import { Match, Query, Text } from "./types.js" */

/**
 * A page of matches, each marked among the symbols around it.
 * @param {Text} text
 * @param {Query} query
 * @param {Match[]} matches
 */
export async function matchTable(text, query, matches) {
  const records = [...new Set(matches.map((match) => match.record))];
  const lengths = await Promise.all(records.map((record) => recordLength(text, record)));
  const contexts = await Promise.all(
    matches.map((match) => inContext(text, match, lengths[records.indexOf(match.record)])),
  );

  /** @type {[string, (match: Match, row: number) => Node | string | number | undefined][]} */
  const columns = [
    ["Record", (match) => make("span", { className: "name", title: match.record }, match.record)],
    ["Start", (match) => match.start],
    ["End", (match) => match.end],
    ["Distance", (match) => (query.maxDistance ? match.distance : undefined)],
    ["Windows", (match) => match.windows],
    ["Strand", (match) => match.strand],
    ["Match", (_, row) => contexts[row]],
  ];
  const shown = columns.filter(([, cell]) => matches.some((match, row) => cell(match, row) !== undefined));
  return table(
    shown.map(([heading]) => heading),
    matches.map((match, row) => shown.map(([, cell]) => cell(match, row) ?? "")),
  );
}

/**
 * Of a long match, only the two ends are fetched.
 * @param {Text} text
 * @param {Match} match
 * @param {number} length of its record
 */
async function inContext(text, { record, start, end }, length) {
  const [gap, flank, half] = text.alphabet === "tokens" ? [" ", 2, 4] : ["", 10, 22];
  const from = Math.max(0, start - flank);
  const to = Math.min(length, end + flank);
  const all =
    end - start <= 2 * half
      ? await symbols(text, { record, start: from, end: to })
      : [
          ...(await symbols(text, { record, start: from, end: start + half })),
          "…",
          ...(await symbols(text, { record, start: end - half, end: to })),
        ];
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
