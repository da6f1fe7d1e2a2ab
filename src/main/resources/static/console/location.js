// The location box, which counts from 1 with both ends included, as genome browsers do. A URL and the API have
// record, start and end in its place, counted from 0.
import { Refusal } from "./api.js";
import { control, make, number } from "./dom.js";
import { changed, numeric } from "./forms.js";
import { findRecords, recordLength } from "./records.js";

/** @import { Text } from "./types.js" */

const MOST_OFFERED = 20;
const TYPING_PAUSE_MS = 150;
const RANGE = /^(?:(.*):)?\s*(\d[\d,]*)\s*(?:(?:-|–|\.\.)\s*(\d[\d,]*)?)?$/;

/** @param {{record?: string, start?: number, end?: number}} place */
export function locus({ record, start, end }) {
  if (start === undefined && end === undefined) return record ?? "";
  return `${record === undefined ? "" : `${record}:`}${number((start ?? 0) + 1)}-${end === undefined ? "" : number(end)}`;
}

/** @param {URLSearchParams} values */
export const placeIn = (values) => ({
  record: values.get("record") ?? undefined,
  start: numeric(values, "start"),
  end: numeric(values, "end"),
});

/**
 * A URL's values as a form has them.
 * @param {URLSearchParams} values
 */
export const withLocation = (values) => changed(values, { location: locus(placeIn(values)) || null });

/**
 * A form's values as a URL has them.
 * @param {Text | undefined} text
 * @param {URLSearchParams} values
 */
export async function located(text, values) {
  const written = values.get("location")?.trim();
  return changed(values, { location: null, ...(text && written ? await place(text, written) : {}) });
}

/**
 * @param {Text} text
 * @param {string} written
 * @returns {Promise<Record<string, string | number | null>>}
 */
async function place(text, written) {
  // A record's own name may look like a location.
  if (await has(text, written)) return { record: written };
  const [, name, first, last] = RANGE.exec(written) ?? [];
  if (first === undefined || (name === undefined && /^\d+$/.test(written) && text.records > 1))
    return { record: await picked(text, written) };
  const [start, end] = [first, last].map((digits) => (digits ? Number(digits.replaceAll(",", "")) : null));
  if (!start || (end !== null && end < start))
    throw new Refusal("A location counts from 1, and its end is not before its start, like chr1:1-100.", "location");
  const record =
    name === undefined ? null : (await has(text, name.trim())) ? name.trim() : await picked(text, name.trim());
  if (record === null && text.records > 1)
    throw new Refusal(`This text has several records. Name one, like name:${written}.`, "location");
  const length = await recordLength(text, record ?? undefined);
  if (start > length) throw new Refusal(`That record ends at ${number(length)}.`, "location");
  return { record, start: start - 1, end: end && Math.min(end, length) };
}

/**
 * @param {Text} text
 * @param {string} name
 */
const has = (text, name) =>
  recordLength(text, name).then(
    () => true,
    () => false,
  );

/**
 * The one record whose title has these words.
 * @param {Text} text
 * @param {string} words
 */
async function picked(text, words) {
  const { records } = await findRecords(text, words, 2);
  if (records.length === 1) return records[0].name;
  const advice =
    records.length === 0
      ? `No record has "${words}" in its name or description.`
      : `Several records have "${words}", such as "${records[0].name}" and "${records[1].name}". Choose one.`;
  throw new Refusal(advice, "location");
}

/**
 * Calls back when the user pauses in typing. The callback's second argument tells whether the words still stand.
 * @param {HTMLInputElement} input
 * @param {(words: string, stands: () => boolean) => void} action
 */
export function onPause(input, action) {
  input.oninput = () => {
    const { value } = input;
    const stands = () => input.value === value;
    setTimeout(() => stands() && action(value.trim(), stands), TYPING_PAUSE_MS);
  };
}

/**
 * Has the location box offer the records whose titles have what is typed.
 * @param {HTMLFormElement} form
 * @param {() => Text | undefined} chosen
 */
export function offerRecords(form, chosen) {
  const input = control(form, "location");
  const list = input.list ?? form.appendChild(make("datalist", { id: `${form.id}-records` }));
  input.setAttribute("list", list.id);
  /** @type {Parameters<typeof onPause>[1]} */
  async function offer(words, stands) {
    const text = chosen();
    const records = text ? (await findRecords(text, words, MOST_OFFERED)).records : [];
    if (stands())
      list.replaceChildren(
        ...records.map(({ name, description }) => new Option(`${name} ${description}`.trim(), name)),
      );
  }
  onPause(input, offer);
  input.onfocus = () => input.value === "" && offer("", () => input.value === "");
}
