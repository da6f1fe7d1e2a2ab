// Turns the search form's values into the API's queries.
import { SEQUENCES } from "./alphabets.js";
import { Refusal } from "./api.js";
import { numeric } from "./forms.js";
import { placeIn } from "./location.js";
import { amounts, bounds, formulasByName, sequence, unmarked } from "./notation.js";

/** @import { Mass, Query, Text } from "./types.js" */

const TERMINUS = /^((?:peptide|protein)-[nc])(?:\s+(\S+))?$/i;

/**
 * @param {Text} searched
 * @param {URLSearchParams} values
 * @returns {Query}
 */
export function toQuery(searched, values) {
  const { text, flag, parsed } = readers(values);
  if (values.get("by") === "peaks") return { mass: massRules(values), charges: parsed("charges", charges) };
  const sought = target(searched, values);
  const groups = parsed("equate", (list) => list.split(",").map((group) => unmarked(group.trim())));
  const letters = sought.pattern ?? Object.keys(sought.counts ?? {}).join("");
  return {
    ...sought,
    k: numeric(values, "k"),
    maxDistance: numeric(values, "maxDistance"),
    extended: flag("extended"),
    sameSupport: flag("sameSupport"),
    ignore: parsed("ignore", unmarked),
    equate: values.has("caseless") ? inBothCases(groups ?? [], letters) : groups,
    circular: flag("circular"),
    whole: flag("whole"),
    result: text("result"),
    limit: numeric(values, "limit"),
    merge: flag("merge"),
    mergeGap: numeric(values, "mergeGap"),
    trim: parsed("trim", unmarked),
    minRegionLength: numeric(values, "minRegionLength"),
    values: parsed("values", formulasByName),
    strand: text("strand"),
    engine: text("engine"),
    ...placeIn(values),
    ...regionOptions(values),
  };
}

/** @param {URLSearchParams} values */
export const regionOptions = (values) => ({
  feature: values.get("feature") ?? undefined,
  skipOutside: values.has("skipOutside") || undefined,
});

/**
 * Groups that also make each of these letters one with its capital or its small form.
 * @param {string[]} groups
 * @param {string} letters
 */
function inBothCases(groups, letters) {
  /** @type {Set<string>[]} */
  let joined = [];
  for (const group of [...groups, ...new Set(letters.normalize())]) {
    const forms = [...group]
      .flatMap((letter) => [letter, letter.toLowerCase(), letter.toUpperCase()])
      .filter((form) => [...form].length === 1);
    const meeting = joined.filter((other) => forms.some((form) => other.has(form)));
    joined = [
      ...joined.filter((other) => !meeting.includes(other)),
      new Set([...meeting.flatMap((other) => [...other]), ...forms]),
    ];
  }
  return joined.filter(({ size }) => size > 1).map((group) => [...group].join(""));
}

/** @param {string} list */
function charges(list) {
  return list
    .trim()
    .split(/[\s,;]+/)
    .map((written) => {
      if (!/^(?:[+-]?\d+|\d+[+-])$/.test(written)) throw new Refusal("Write charges like 2, 3 or -1.", "charges");
      return (written.includes("-") ? -1 : 1) * Number(written.replace(/[+-]/, ""));
    });
}

/**
 * Each gives undefined for an empty field, which the query then leaves out.
 * @param {URLSearchParams} values
 */
function readers(values) {
  /** @param {string} name */
  const text = (name) => values.get(name) ?? undefined;
  /** @param {string} name */
  const flag = (name) => values.has(name) || undefined;
  /**
   * @template T
   * @param {string} name
   * @param {(written: string) => T} parse
   */
  const parsed = (name, parse) => (values.has(name) ? parse(values.get(name) ?? "") : undefined);
  return { text, flag, parsed };
}

/**
 * @param {Text} searched
 * @param {URLSearchParams} values
 * @returns {Query}
 */
function target(searched, values) {
  const { text, parsed } = readers(values);
  switch (values.get("by")) {
    case "counts":
      return { counts: amounts(text("counts") ?? "", "counts", "A:3, C:1") };
    case "composition": {
      if (!values.has("where") && !values.has("ranges"))
        throw new Refusal("Give a condition, like [GC] >= 70%, or bounds.", "where");
      const length = numeric(values, "length");
      return {
        composition: { length, where: text("where"), ranges: parsed("ranges", (list) => bounds(list, length)) },
      };
    }
    case "mass": {
      const value = numeric(values, "value");
      if (value === undefined) throw new Refusal("Give a mass, like 927.49, or paste a peak on each line.", "value");
      const mass = { value, charge: numeric(values, "charge"), ...massRules(values) };
      return { mass, includeMass: values.has("merge") ? undefined : true };
    }
    default: {
      const pattern = text("pattern") ?? "";
      return { pattern: SEQUENCES.includes(searched.alphabet) ? sequence(pattern, "pattern") : pattern };
    }
  }
}

/**
 * @param {URLSearchParams} values
 * @returns {Mass}
 */
function massRules(values) {
  const { text, flag, parsed } = readers(values);
  const fixed = changes(values, "fixed", "C:57.021464");
  const variable = changes(values, "variable", "M:15.9949, protein-n:42.0106");
  const modifications = [...fixed.atEnds, ...variable.atEnds];
  return {
    [text("unit") === "ppm" ? "ppm" : "tolerance"]: numeric(values, "tolerance"),
    average: flag("average"),
    weights: parsed("weights", (list) => amounts(list, "weights", "A:313.2, C:289.2")),
    offset: numeric(values, "offset"),
    fixed: fixed.ofLetters,
    variable: variable.ofLetters,
    modifications: modifications.length > 0 ? modifications : undefined,
    maxVariable: numeric(values, "maxVariable"),
    enzyme: text("enzyme"),
    missedCleavages: numeric(values, "missedCleavages"),
    semi: flag("semi"),
    clipMethionine: flag("clipMethionine"),
  };
}

/**
 * @param {URLSearchParams} values
 * @param {"fixed" | "variable"} field
 * @param {string} example
 */
function changes(values, field, example) {
  const all = Object.entries(readers(values).parsed(field, (list) => amounts(list, field, example)) ?? {});
  const ofLetters = all.filter(([key]) => !TERMINUS.test(key));
  const fixed = field === "fixed";
  const atEnds = all.flatMap(([key, mass]) => {
    const [, at, letters] = TERMINUS.exec(key) ?? [];
    return at ? [{ name: fixed ? `fixed ${key}` : key, mass, at: at.toLowerCase(), letters, fixed }] : [];
  });
  return { ofLetters: ofLetters.length > 0 ? Object.fromEntries(ofLetters) : undefined, atEnds };
}
