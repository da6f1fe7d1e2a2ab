// Puts the API's messages into a form's own words: its labels in place of the names of parameters.
import { controls } from "./dom.js";

/** @import { Control } from "./dom.js" */

/** Names that look like plain words, but that no message uses as such. */
const JARGON = ["extended", "merge", "semi", "equate", "circular", "ranges"];

/**
 * Advice that only a program could follow, with what to say in its place.
 * @type {[string | RegExp, string][]}
 */
const ADVICE = [
  ["Send each reading as a query of a batch", "Search for each reading in turn"],
  ['send counts, as in {"A": 3, "C": 1}', "find by “Counts”, as in A:3, C:1"],
  ["send where, as in", "write a “Condition”, as in"],
  ["drop extended and maxDistance", "drop extended and clear maxDistance"],
  ["Leave engine out", "Set “Engine” to auto"],
  ['shuffle each with "format": "fasta"', "shuffle each with “Download FASTA”"],
  ["Name one with record", "Name one in “Location”"],
  ["the member option, such as member=", "the member option, such as "],
  ["matches member=", "matches "],
  ["Set column to", "Set the column option to"],
  [/With neither tolerance nor ppm(.*?)\. Send .*/, "With no “Tolerance”$1. Enter one, such as 10 ppm or 0.02 Da."],
  ["mass.tolerance and mass.ppm", "mass.tolerance"],
  [
    /^weights replaces(.*) offset is(.*)send mass.fixed, as in \{"C": (.*)\}/,
    "“Weights” replaces$1 the offset is$2use “Fixed changes”, as in C:$3",
  ],
  ["send charges, such as [1]", "enter “Charges”, such as 1"],
  ["The file of peaks", "The peak list"],
  ["Begin the file with", "Begin it with"],
  ["; send ", "; enter "],
  [". Send ", ". Enter "],
];

/** Either something in quotes, which is the user's own, or a name with perhaps a value. */
const TERM =
  /(?<!\w)'.*?'(?!\w)|".*?"|“.*?”|\b((?:add|use|drop|with) )?\??([a-z]\w*(?:\.[a-z]\w*)*)(?:=([\w*.-]*[\w*]))?/gi;

/**
 * The fields of the API that a control stands for.
 * @param {Control} control
 */
export const fieldsOf = (control) => [control.name, ...(control.dataset.field?.split(" ") ?? [])];

/** @param {Control} control */
function labelOf(control) {
  const texts = [...(control.closest("label")?.childNodes ?? [])].filter((node) => node instanceof Text);
  return `“${
    texts
      .map((node) => node.data.trim())
      .join("")
      .split(",")[0]
  }”`;
}

/**
 * @param {HTMLFormElement} form
 * @param {string} message
 * @param {string} [field] the one at fault, whose name the message may begin with
 */
export function inWordsOf(form, message, field) {
  const advised = ADVICE.reduce((text, [api, own]) => text.replace(api, own), message);
  /** @param {string} name */
  const controlOf = (name) => controls(form).find((each) => each.type !== "radio" && fieldsOf(each).includes(name));
  const labelled = advised.replace(/the (\w+) option/g, (whole, name) => {
    const control = controlOf(name);
    return control ? labelOf(control) : whole;
  });
  return labelled.replace(TERM, (whole, verb = "", name, value, offset) => {
    const control = controlOf(name);
    if (control === undefined || name === "k") return whole;
    const isParameter =
      value !== undefined || /[A-Z.]/.test(name) || JARGON.includes(name) || (offset === 0 && name === field);
    if (!isParameter) return whole;
    const label = labelOf(control);
    if (control.type !== "checkbox") {
      if (value === undefined) return verb + label;
      return /^(add|use)/i.test(verb)
        ? `${inCaseOf(verb, "set")} ${label} to ${value}`
        : `${verb}${label} set to ${value}`;
    }
    if (/^(add|use)/i.test(verb)) return `${inCaseOf(verb, "tick")} ${label}`;
    return /^drop/i.test(verb) ? `${inCaseOf(verb, "untick")} ${label}` : verb + label;
  });
}

/**
 * @param {string} model
 * @param {string} word
 */
const inCaseOf = (model, word) => (/^[A-Z]/.test(model) ? word[0].toUpperCase() + word.slice(1) : word);
