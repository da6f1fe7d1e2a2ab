// The search view. Its URL holds the query, so showing the view is what runs it.

import { NUCLEOTIDES } from "./alphabets.js";
import { textPath } from "./api.js";
import { cautions, keyToRows } from "./cautions.js";
import { chosenText, offerTexts, required } from "./chooser.js";
import { commands } from "./copyable.js";
import { control, controls, find, make, reveal } from "./dom.js";
import { peakDownloads, searchDownloads } from "./downloads.js";
import { attached, attempt, changed, entered, fill, go, onSubmit, read, showRelevant } from "./forms.js";
import { listing } from "./listing.js";
import { located, withLocation } from "./location.js";
import { meaning } from "./meaning.js";
import { peakFile, peakListing } from "./peaks.js";
import { JOBS, presetButtons } from "./presets.js";
import { toQuery } from "./query.js";
import { inWordsOf } from "./wording.js";

/** @import { Download, Library, Text } from "./types.js" */

const PIXELS_PER_BAR = 7;

/** The fields that hold the user's own data, which a preset leaves as they are. */
const PASTED = ["pattern", "counts", "value", "peakFile"];
const form = find("form", "query");
const results = find("div", "found");

/** @type {() => Text | undefined} */
let chosen = () => undefined;
/** @type {Download[]} */
let downloads = [];

onSubmit(form, async () => go("search", await located(chosen(), read(form))));
onSubmit(find("form", "export"), (index) => downloads[Number(index)].save());

form.addEventListener("change", ({ target }) => {
  // Who searches by composition is after regions, and would otherwise see each of them once for every window.
  if (target instanceof HTMLInputElement && target.name === "by")
    control(form, "merge").checked = target.value === "composition";
  adapt();
});

control(form, "pattern").onkeydown = (event) => {
  const isTitle = /^>.*$/.test(control(form, "pattern").value);
  if (event.key !== "Enter" || event.shiftKey || event.isComposing || isTitle) return;
  event.preventDefault();
  form.requestSubmit();
};

find("select", "terminal").onchange = () => {
  const [menu, list] = [find("select", "terminal"), control(form, "variable")];
  if (!list.value.includes(menu.value)) list.value = [list.value.trim(), menu.value].filter(Boolean).join(", ");
  menu.value = "";
};

function adapt() {
  showRelevant(form);
  const by = read(form).get("by") ?? "";
  const alphabet = chosen()?.alphabet ?? "";
  find("label", "strand").hidden = by === "peaks" || !NUCLEOTIDES.includes(alphabet);
  find("label", "caseless").hidden = !["pattern", "counts"].includes(by) || alphabet !== "unicode";
  control(form, "maxDistance").placeholder = read(form).has("result") ? "any" : "0";
}

/**
 * Anything but one plain number is a peak list, for the service to read.
 * @param {URLSearchParams} values
 */
function withListAsPeaks(values) {
  const isList = values.get("by") === "mass" && !/^\s*[+-]?\d*\.?\d*\s*$/.test(values.get("value") ?? "");
  return isList ? changed(values, { by: "peaks", charges: values.get("charge") }) : values;
}

/**
 * @param {URLSearchParams} asked
 * @param {Library} all
 * @param {AbortSignal} left
 */
export async function showSearch(asked, all, left) {
  const values = withListAsPeaks(asked);
  chosen = () => chosenText(form, all);
  offerTexts(form, all, adapt);
  find("div", "jobs").replaceChildren(
    ...presetButtons(JOBS, all, chosen, (job, text) => {
      const own = [...PASTED, ...(text === chosen() ? ["regions"] : [])].map((name) => [
        name,
        entered(control(form, name)),
      ]);
      go("search", { text: text.id, ...Object.fromEntries(own.filter(([, value]) => value)), ...job.values });
    }),
  );
  fill(form, withLocation(values), values.has("by"));
  adapt();
  if (!values.has("by") || values.has("ask")) {
    results.hidden = true;
    controls(form)
      .find(({ name }) => name === values.get("ask"))
      ?.focus();
    return;
  }
  await attempt(form, async () => {
    try {
      await search(required(chosen()), values, left);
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
async function search(text, values, left) {
  const isList = values.get("by") === "peaks";
  const path = `${textPath(text.id)}/${isList ? "peaks" : "search"}`;
  const query = toQuery(text, values);
  const files = isList ? peakFile(values) : attached(values, "regions");
  const job = { text, path, query, files };
  const bars = Math.max(20, Math.floor(form.clientWidth / PIXELS_PER_BAR));
  const outcome = await (isList ? peakListing(job, values) : listing(job, values, bars));
  if (left.aborted) return;

  find("p", "meaning").textContent = meaning(text, query, files);
  find("ul", "notes").replaceChildren(
    ...outcome.notes.map(({ detail }) => make("li", {}, inWordsOf(form, detail))),
    ...cautions(text, query, values).map((caution) => make("li", {}, caution)),
  );
  find("p", "total").replaceChildren(
    make("strong", {}, outcome.total),
    make("span", { className: "quiet" }, ` ${outcome.remark}`),
  );
  find("div", "overview").replaceChildren(outcome.overview);
  find("div", "matches").replaceChildren(outcome.rows);
  find("p", "key-to-rows").textContent = outcome.rows && keyToRows(text, query);
  offer(isList ? peakDownloads(job) : searchDownloads(job));
  find("div", "curl").replaceChildren(
    isList && !values.has("peakFile") ? make("small", {}, `Save the list as ${files.peaks.name} first.`) : "",
    ...commands(path, query, files, query.result === "nearest" ? { ...query, format: "json" } : query),
  );
  results.hidden = false;
  reveal(results);
}

/** @param {Download[]} offered */
function offer(offered) {
  downloads = offered;
  const buttons = offered.map(({ label, isRare }, index) =>
    make("button", { type: "submit", value: `${index}`, hidden: isRare === true }, label),
  );
  const rare = buttons.filter(({ hidden }) => hidden);
  const more = make("button", { type: "button" }, "More…");
  more.onclick = () => {
    for (const button of rare) button.hidden = false;
    rare[0].focus();
    more.remove();
  };
  find("span", "formats").replaceChildren(
    make("span", { className: "quiet" }, "Download"),
    ...buttons,
    rare.length > 0 ? more : "",
  );
}
