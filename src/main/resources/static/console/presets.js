// The everyday jobs, as values for the forms.
import { NUCLEOTIDES } from "./alphabets.js";
import { make } from "./dom.js";

/** @import { Library, Text } from "./types.js" */

/**
 * @typedef {object} Preset
 * @property {string} name
 * @property {string[]} alphabets of the texts that it fits
 * @property {Record<string, string>} values with `ask`, the field that the user still has to fill in
 */

const PROTEIN = ["protein"];
const PROSE = ["unicode", "tokens"];
const ANY = [...NUCLEOTIDES, ...PROTEIN, ...PROSE];

const GC = "gc: [GC] / [ACGT]";
const CPG_RATIO = "word(CG) * length / (C * G)";
const REGIONS = { by: "composition", merge: "true" };
const PEPTIDES = { unit: "ppm", enzyme: "trypsin", fixed: "C:57.021464", ask: "value" };

/**
 * Where two share a name, the text's alphabet decides. CpG islands are as Gardiner-Garden and Frommer define them, and
 * a protein's low complexity is the trigger of Wootton and Federhen's SEG.
 * @type {Preset[]}
 */
export const JOBS = [
  {
    name: "GC-rich regions",
    alphabets: NUCLEOTIDES,
    values: { ...REGIONS, length: "200", where: "[GC] >= 65%", values: GC },
  },
  {
    name: "CpG islands",
    alphabets: NUCLEOTIDES,
    values: {
      ...REGIONS,
      length: "200",
      where: `[GC] > 50% and ${CPG_RATIO} > 0.6`,
      values: `${GC}; cpg: ${CPG_RATIO}`,
    },
  },
  {
    name: "Low complexity",
    alphabets: NUCLEOTIDES,
    values: { ...REGIONS, length: "64", where: "entropy(3) <= 4 and N = 0", values: "bits: entropy(3)" },
  },
  {
    name: "Low complexity",
    alphabets: PROTEIN,
    values: { ...REGIONS, length: "12", where: "entropy() <= 2.2", values: "bits: entropy()" },
  },
  {
    name: "Peptide by mass",
    alphabets: PROTEIN,
    values: { ...PEPTIDES, by: "mass", charge: "1", tolerance: "10", variable: "M:15.9949" },
  },
  {
    name: "Peak list",
    alphabets: PROTEIN,
    values: { ...PEPTIDES, by: "peaks", charges: "1", tolerance: "20", missedCleavages: "1" },
  },
  {
    name: "Similar regions",
    alphabets: NUCLEOTIDES,
    values: { by: "pattern", k: "4", result: "nearest", strand: "both", ask: "pattern" },
  },
  {
    name: "Similar regions",
    alphabets: [...PROTEIN, ...PROSE],
    values: { by: "pattern", k: "2", result: "nearest", ask: "pattern" },
  },
  {
    name: "Anagrams",
    alphabets: ["unicode"],
    values: { by: "pattern", ignore: "␣↵,.;:!?'\"-", caseless: "true", ask: "pattern" },
  },
  { name: "Anagrams", alphabets: [...NUCLEOTIDES, ...PROTEIN, "tokens"], values: { by: "pattern", ask: "pattern" } },
];

/**
 * The first that fits a text is drawn until another is asked for.
 * @type {Preset[]}
 */
export const TRACKS = [
  { name: "GC content and skew", alphabets: NUCLEOTIDES, values: { values: `${GC}\nskew: (G - C) / (G + C)` } },
  { name: "Cumulative skew", alphabets: NUCLEOTIDES, values: { values: "skew: G - C", cumulative: "true" } },
  { name: "CpG", alphabets: NUCLEOTIDES, values: { values: `${GC}\ncpg: ${CPG_RATIO}` } },
  {
    name: "Hydrophobic share and charge",
    alphabets: PROTEIN,
    values: { values: "hydrophobic: [AVILMFWC] / length\ncharge: [KR] - [DE]", length: "19", step: "1" },
  },
  { name: "Complexity", alphabets: ANY, values: { values: "bits: entropy()" } },
  { name: "k-mer table", alphabets: NUCLEOTIDES, values: { kmers: "4", canonical: "true" } },
  { name: "k-mer table", alphabets: PROTEIN, values: { kmers: "1" } },
];

/**
 * A button for each job. One that does not fit the chosen text takes the first text that it does fit.
 * @param {Preset[]} presets
 * @param {Library} all
 * @param {() => Text | undefined} chosen
 * @param {(preset: Preset, text: Text) => void} use
 */
export function presetButtons(presets, all, chosen, use) {
  return [...new Set(presets.map(({ name }) => name))].map((name) => {
    const variants = presets.filter((preset) => preset.name === name);
    /** @param {Text | undefined} text */
    const fitting = (text) => variants.find(({ alphabets }) => text && alphabets.includes(text.alphabet));
    const disabled = !all.texts.some(fitting);
    const title = disabled ? `Needs a text of ${variants.flatMap(({ alphabets }) => alphabets).join(" or ")}` : "";
    const onclick = () => {
      const text = [chosen(), ...all.texts].find(fitting);
      const preset = fitting(text);
      if (text && preset) use(preset, text);
    };
    return make("button", { type: "button", disabled, title, onclick }, name);
  });
}
