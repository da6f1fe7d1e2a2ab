// The profile view: formulas as tracks along a text, or as a table. Its URL holds the tracks and the stretch in view.

import { unitOf } from "./alphabets.js";
import { download, post, textPath } from "./api.js";
import { chosenText, offerTexts, required } from "./chooser.js";
import { commands } from "./copyable.js";
import { control, counted, find, make, number, reveal, rounded } from "./dom.js";
import { attached, attempt, changed, fill, go, numeric, onSubmit, read } from "./forms.js";
import { located, placeIn, withLocation } from "./location.js";
import { formulasByName } from "./notation.js";
import { fetched, table } from "./pager.js";
import { presetButtons, TRACKS } from "./presets.js";
import { regionOptions } from "./query.js";
import { tracks } from "./tracks.js";
import { inWordsOf } from "./wording.js";

/** @import { Column } from "./pager.js" */
/** @import { Files, Library, Note, Profile, ProfileRow, Text } from "./types.js" */

/**
 * @typedef {object} Drawn
 * @property {string} meaning
 * @property {(Node | string)[]} content
 * @property {Note[]} notes
 * @property {object} windows the fields that a download needs to have the same ones
 */

const PAGE = 15;
const MOST_COLUMNS = 300;
const CELLS_PER_REQUEST = 50_000;

/** The fields that a preset sets, as they are without one. */
const UNSET = { values: null, length: null, step: null, cumulative: null, kmers: null, canonical: null };
const form = find("form", "tracks");
const results = find("form", "drawn");

/** @type {() => Text | undefined} */
let chosen = () => undefined;
/** @type {(track: string) => Promise<void>} */
let save;

onSubmit(form, async () => go("profile", await located(chosen(), read(form))));
onSubmit(results, (name) => save(name));

/**
 * @param {URLSearchParams} asked
 * @param {Library} all
 * @param {AbortSignal} left
 */
export async function showProfile(asked, all, left) {
  chosen = () => chosenText(form, all);
  const usual = () => TRACKS.find(({ alphabets }) => alphabets.includes(chosen()?.alphabet ?? ""));
  offerTexts(form, all, () => {
    // Tracks that the user wrote stay. A preset's may not fit the new text.
    if (!TRACKS.some((preset) => preset.values.values === control(form, "values").value)) return;
    for (const name of ["values", "length", "step"]) control(form, name).value = usual()?.values[name] ?? "";
    control(form, "cumulative").checked = false;
  });
  find("div", "usual-tracks").replaceChildren(
    ...presetButtons(TRACKS, all, chosen, (preset, text) =>
      attempt(form, async () => {
        const place = text === chosen() ? await located(text, read(form)) : new URLSearchParams({ text: text.id });
        go("profile", changed(place, { ...UNSET, ...preset.values }));
      }),
    ),
  );
  fill(form, asked, false);
  if (all.texts.length === 0) return;
  const isOwn = asked.has("values") || asked.has("kmers");
  const values = changed(asked, { text: chosen()?.id ?? asked.get("text"), ...(isOwn ? {} : usual()?.values) });
  fill(form, withLocation(values), false);
  await attempt(form, async () => {
    try {
      await show(required(chosen()), values, left);
      if (isOwn && !left.aborted) reveal(results);
    } catch (error) {
      if (left.aborted) return;
      results.hidden = true;
      throw error;
    }
  });
}

/**
 * @param {Text} text
 * @param {URLSearchParams} values
 * @param {AbortSignal} left
 */
async function show(text, values, left) {
  const path = `${textPath(text.id)}/profile`;
  const formulas = formulasByName(values.get("values") ?? "");
  const files = attached(values, "regions");
  const request = {
    values: values.has("values") ? formulas : undefined,
    kmers: numeric(values, "kmers"),
    canonical: values.has("canonical") || undefined,
    cumulative: values.has("cumulative") || undefined,
    stranded: values.has("stranded") || undefined,
    ...regionOptions(values),
  };
  const isTable = values.has("kmers") || values.has("regions");
  const drawn = await (isTable ? rows(text, path, request, files, values) : tracks(text, formulas, values, left));
  if (left.aborted) return;

  find("p", "drawn-meaning").textContent = drawn.meaning;
  find("ul", "profile-notes").replaceChildren(
    ...drawn.notes.map(({ detail }) => make("li", {}, inWordsOf(form, detail))),
  );
  find("div", "moves").hidden = isTable;
  find("div", "charts").replaceChildren(...drawn.content);
  const all = { ...request, ...drawn.windows, format: "tsv" };
  save = (name) =>
    name === ""
      ? download(path, all, `${text.id}-profile.tsv`, files)
      : download(
          path,
          { ...all, values: { [name]: formulas[name] }, format: "bedgraph" },
          `${text.id}-${name}.bedgraph`,
        );
  find("div", "profile-curl").replaceChildren(...commands(path, all, files));
  results.hidden = false;
}

/**
 * @param {Text} text
 * @param {string} path
 * @param {object} request
 * @param {Files} files
 * @param {URLSearchParams} values
 * @returns {Promise<Drawn>}
 */
async function rows(text, path, request, files, values) {
  const windows = { ...placeIn(values), length: numeric(values, "length"), step: numeric(values, "step") };
  /** @type {(paging: object) => Promise<Profile>} */
  const load = (paging) => post(path, { ...request, ...windows, ...paging }, files);
  const first = await load({ limit: PAGE });
  const [sample] = first.windows;
  const names = Object.keys(sample?.values ?? {});
  /** @type {Column<ProfileRow>[]} */
  const ofRegions = [
    { heading: "Name", value: ({ name }) => name },
    { heading: "Strand", value: ({ strand }) => strand },
  ];
  /** @type {(name: string) => Column<ProfileRow>} */
  const ofValue = (name) => ({
    heading: name,
    isNumber: true,
    value: (row) => row.values[name],
    cell: (row) => rounded(row.values[name]),
  });
  const list = fetched(
    first.count,
    first,
    (page) => page.windows,
    load,
    Math.ceil(CELLS_PER_REQUEST / (names.length + 5)),
  );
  const content = await table(list, PAGE, [
    { heading: "Record", value: ({ record }) => record },
    { heading: "Start", isNumber: true, value: ({ start }) => start },
    { heading: "End", isNumber: true, value: ({ end }) => end },
    ...(sample?.name === undefined ? [] : ofRegions),
    ...names.slice(0, MOST_COLUMNS).map(ofValue),
  ]);
  const place = files.regions
    ? `region of ${files.regions.name}`
    : windows.record || windows.end
      ? "location"
      : "record";
  const each = windows.length === undefined ? place : `window of ${counted(windows.length, unitOf(text))}`;
  const meaning = [
    `${counted(first.count, "row")}, one for each ${each}. Start counts from 0 and End is exclusive, as in BED.`,
    names.length > MOST_COLUMNS
      ? `The download has all ${number(names.length)} values, of which these are the first ${MOST_COLUMNS}.`
      : "",
  ].join(" ");
  return { meaning, content: [content], notes: first.notes ?? [], windows };
}
