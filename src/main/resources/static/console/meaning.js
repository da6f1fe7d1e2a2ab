// Says in plain words what a search asks for.
import { NUCLEOTIDES, unitOf } from "./alphabets.js";
import { counted, number, rounded, shown } from "./dom.js";
import { locus } from "./location.js";

/** @import { Bounds, Composition, Files, Mass, Query, Text } from "./types.js" */

const PROTON = 1.007276466621;
const LONGEST_QUOTED = 40;
/**
 * @param {string[]} items
 * @param {"conjunction" | "disjunction"} type
 */
const listed = (items, type = "conjunction") => new Intl.ListFormat("en-GB", { type }).format(items);

/** @param {string} pattern */
function quoted(pattern) {
  const symbols = [...pattern];
  return `“${symbols.slice(0, LONGEST_QUOTED).join("")}${symbols.length > LONGEST_QUOTED ? "…" : ""}”`;
}

/**
 * @param {Text} text
 * @param {Query} query
 * @param {Files} files
 */
export function meaning(text, query, files) {
  return [target(text, query), likeness(query), scope(text, query, files), joining(text, query)]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {Text} text
 * @param {Query} query
 */
function target(text, query) {
  const unit = unitOf(text);
  if (query.composition) return composition(text, query.composition);
  if (query.mass) return mass(query.mass, query.charges);

  const k = query.k ?? 1;
  const amounts = Object.entries(query.counts ?? {}).map(([letter, count]) => `${number(count)} ${shown(letter)}`);
  const model = query.counts ? listed(amounts) : quoted(query.pattern ?? "");
  const runs = k === 1 ? `each ${unit}` : `each run of ${k} ${unit}s`;
  if (query.result === "nearest") {
    const bound = query.maxDistance === undefined ? "" : `, up to a distance of ${query.maxDistance}`;
    return `The ${counted(query.limit ?? 10, "window")} most like ${model} in how often ${runs} occurs, nearest first and not overlapping${bound}.`;
  }
  const exact = query.counts
    ? `Windows made of just ${model}, in any order.`
    : k === 1
      ? `Windows with the same ${unit}s as ${model}, in any order.`
      : `Windows that hold each run of ${query.extended ? "" : "up to "}${k} ${unit}s as often as ${model} does.`;
  return query.maxDistance
    ? `${exact} The counts of ${runs} may be off by ${number(query.maxDistance)} in all; one changed ${unit} costs ${k === 1 ? "" : "up to "}${2 * k}.`
    : exact;
}

/**
 * @param {Text} text
 * @param {Composition} composition
 */
function composition(text, { length, ranges = [], where }) {
  const windows = length === undefined ? "Whole records" : `Windows of ${counted(length, unitOf(text))}`;
  const bounded = ranges.length > 0 && `with ${listed(ranges.map((range) => bounds(text, range, length)))}`;
  const tested = where !== undefined && `where ${condition(text, where, length)}`;
  return `${windows} ${[bounded, tested].filter(Boolean).join(", and ")}.`;
}

/**
 * @param {Text} text
 * @param {string} letters
 */
const group = (text, letters) =>
  listed(text.alphabet === "tokens" ? letters.trim().split(/\s+/) : [...shown(letters)], "disjunction");

/**
 * @param {number} count
 * @param {number | undefined} length
 */
const withShare = (count, length) =>
  length && count > 0 ? `${number(count)} (${rounded((100 * count) / length)}%)` : number(count);

/**
 * @param {Text} text
 * @param {Bounds} range
 * @param {number | undefined} length
 */
function bounds(text, { letters, min, max }, length) {
  const [least, most] = [min, max].map((count) => withShare(count ?? 0, length));
  const both = min === max ? `exactly ${least}` : `${least} to ${most}`;
  const amount = max === undefined ? `at least ${least}` : min === undefined ? `at most ${most}` : both;
  return `${amount} of ${group(text, letters)}`;
}

const COMPARISONS = new Map([
  [">=", "at least"],
  ["<=", "at most"],
  [">", "more than"],
  ["<", "less than"],
  ["=", "exactly"],
  ["!=", "other than"],
]);

/**
 * Spells out the tests that compare with a plain number, and leaves the others as they are written.
 * @param {Text} text
 * @param {string} where
 * @param {number | undefined} length
 */
function condition(text, where, length) {
  /** @param {string} test */
  function spelled(test) {
    const [, left, sign, amount, percent] = /^([^<>=!]+?)\s*([<>!]?=|[<>])\s*([\d.]+)\s*(%?)$/.exec(test) ?? [];
    if (left === undefined) return test;
    const comparison = COMPARISONS.get(sign);
    const [, letters, letter] = /^\[([^\]]+)\]$|^(\p{L})$/u.exec(left) ?? [];
    if (letters ?? letter) {
      const counting = percent ? `${amount}% of the length` : withShare(Number(amount), length);
      return `the count of ${group(text, letters ?? letter)} is ${comparison} ${counting}`;
    }
    const [entropy, order] = /^entropy\((\d*)\)$/.exec(left) ?? [];
    if (entropy === undefined || percent) return `${left} is ${comparison} ${amount}${percent}`;
    const runs = Number(order) > 1 ? `runs of ${order} ` : "";
    return `the entropy of the ${runs}${unitOf(text)}s is ${comparison} ${amount} bits`;
  }
  return where.includes('"')
    ? where
    : where
        .trim()
        .split(/(\s+(?:and|or)\s+)/)
        .map(spelled)
        .join("");
}

/**
 * @param {Mass} mass
 * @param {number[]} charges of a peak list
 */
function mass({ value, charge, ppm, tolerance, ...rules }, charges = []) {
  /** @param {number[]} all */
  const ion = (all) =>
    `m/z at charge ${listed(
      all.map((each) => `${each > 0 ? "+" : ""}${each}`),
      "disjunction",
    )}`;
  const sought =
    value === undefined
      ? `that of a peak in the list. A peak with no charge of its own is read as ${charges.length > 0 ? ion(charges) : "a neutral mass in Da"}`
      : charge
        ? `${Number((Math.abs(charge) * value - charge * PROTON).toFixed(4))} Da, which is ${value} ${ion([charge])}`
        : `${value} Da`;
  const kind = rules.weights
    ? "mass by the given weights"
    : `neutral ${rules.average ? "average" : "monoisotopic"} mass`;
  const [fixed, variable] = [true, false].map((isFixed) => {
    const ofLetters = Object.entries((isFixed ? rules.fixed : rules.variable) ?? {}).map(([letter, by]) => ({
      place: shown(letter),
      by,
    }));
    const atEnds = (rules.modifications ?? [])
      .filter((change) => change.fixed === isFixed)
      .map(({ at, letters, mass }) => ({ place: letters ? `${at} ${letters}` : at, by: mass }));
    return listed([...ofLetters, ...atEnds].map(({ place, by }) => `${place} ${by < 0 ? "" : "+"}${by} Da`));
  });
  return [
    `Windows whose ${kind} is within ${ppm === undefined ? `${tolerance ?? 0} Da` : `${ppm} ppm`} of ${sought}.`,
    rules.offset !== undefined && `Each has ${rules.offset} Da added.`,
    rules.enzyme &&
      `${rules.semi ? "At least one end is" : "Both ends are"} cut by ${rules.enzyme}, with at most ${counted(rules.missedCleavages ?? 2, "missed cleavage")}.`,
    rules.clipMethionine && "A protein may also begin after its first M.",
    fixed && `Always changed: ${fixed}.`,
    variable && `Perhaps changed, in up to ${counted(rules.maxVariable ?? 3, "place")}: ${variable}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {Query} query */
function likeness({ sameSupport, ignore, equate }) {
  return [
    sameSupport && "A window must have all of those, and no others.",
    ignore && `These symbols are skipped: “${shown(ignore)}”.`,
    equate?.length && `Each of these groups counts as one letter: ${equate.map(shown).join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {Text} text
 * @param {Query} query
 * @param {Files} files
 */
function scope(text, { record, start, end, strand = "forward", circular, whole }, { regions }) {
  const part = regions ? `the regions of ${regions.name}` : locus({ record, start, end });
  const place = part ? `${part} in ${text.id}` : `all of ${text.id}`;
  const strands = strand === "both" ? ", on both strands" : `, on the ${strand} strand only`;
  return [
    `Searched ${place}`,
    NUCLEOTIDES.includes(text.alphabet) ? strands : "",
    circular ? ", with each record's end joined to its start" : "",
    whole ? ", for whole records only" : "",
    ".",
  ].join("");
}

/**
 * @param {Text} text
 * @param {Query} query
 */
function joining(text, { merge, mergeGap, trim, minRegionLength }) {
  if (!merge) return "";
  return [
    `Windows that overlap${mergeGap === undefined ? "" : ` or lie at most ${number(mergeGap)} apart`} are joined into regions`,
    trim ? `, cut back to their first and last ${group(text, trim)}` : "",
    minRegionLength ? `, and kept if they have ${counted(minRegionLength, unitOf(text))} or more` : "",
    ".",
  ].join("");
}
