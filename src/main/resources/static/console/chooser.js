// The field that chooses the text for a search or a profile.
import { Refusal } from "./api.js";
import { control, counted } from "./dom.js";
import { offerRecords } from "./location.js";

/** @import { Library, Text } from "./types.js" */

/**
 * Lists the texts. A region belongs to one text, so choosing another clears it.
 * @param {HTMLFormElement} form
 * @param {Library} all
 * @param {() => void} onChange
 */
export function offerTexts(form, all, onChange) {
  const chooser = control(form, "text");
  chooser.replaceChildren(
    ...all.texts.map(({ id, alphabet, length }) => new Option(`${id} (${alphabet}, ${counted(length, "symbol")})`, id)),
  );
  offerRecords(form, () => chosenText(form, all));
  chooser.onchange = () => {
    control(form, "location").value = "";
    onChange();
  };
}

/**
 * @param {HTMLFormElement} form
 * @param {Library} all
 */
export const chosenText = (form, all) => all.texts.find(({ id }) => id === control(form, "text").value);

/**
 * @param {Text | undefined} text
 * @returns {Text}
 */
export function required(text) {
  if (text === undefined) throw new Refusal("Choose a text.", "text");
  return text;
}
