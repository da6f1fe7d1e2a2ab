// What differs between the kinds of text.

/** @import { Text } from "./types.js" */

export const NUCLEOTIDES = ["dna", "rna"];

const UNITS = new Map([
  ["dna", "base"],
  ["rna", "base"],
  ["protein", "residue"],
  ["tokens", "token"],
]);

/** @param {Text} text */
export const unitOf = (text) => UNITS.get(text.alphabet) ?? "letter";

/**
 * What stands between two symbols when they are written out.
 * @param {Text} text
 */
export const gapIn = (text) => (text.alphabet === "tokens" ? " " : "");

export const SEQUENCES = [...NUCLEOTIDES, "protein"];

/**
 * @param {Text} text
 * @param {string} letters
 */
export function reverseComplement(text, letters) {
  const partners = `${text.alphabet === "rna" ? "U" : "T"}GCAAYRMKVBHD`;
  return [...letters]
    .reverse()
    .map((letter) => partners["ACGTURYKMBVDH".indexOf(letter)] ?? letter)
    .join("");
}
