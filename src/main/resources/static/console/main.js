// Shows the view that the URL names.
import { library } from "./api.js";
import { find, keepingFocus } from "./dom.js";
import { tryExample } from "./example.js";
import { changed, link, showTrouble } from "./forms.js";
import { showProfile } from "./profile.js";
import { showSearch } from "./search.js";
import { showTexts } from "./texts.js";
import { showWords } from "./words.js";

/** @import { Library } from "./types.js" */

/** @type {Map<string, (values: URLSearchParams, all: Library, left: AbortSignal) => Promise<void>>} */
const VIEWS = new Map([
  ["texts", showTexts],
  ["search", showSearch],
  ["profile", showProfile],
  ["words", showWords],
]);

let visit = new AbortController();

async function route() {
  visit.abort();
  visit = new AbortController();
  const left = visit.signal;
  const url = new URL(location.hash.slice(1), location.origin);
  const asked = url.pathname.slice(1);
  const name = VIEWS.has(asked) ? asked : "texts";

  showTrouble(null);
  const all = await library();
  if (left.aborted) return;
  const empty = all.texts.length === 0;
  find("section", "welcome").hidden = !empty || name === "words";
  for (const view of VIEWS.keys())
    find("section", view).hidden = view !== name || (empty && ["search", "profile"].includes(view));
  const values = changed(url.searchParams, { page: null, sort: null, rankSort: null });
  const id = values.get("text");
  /** @param {string | null} text */
  const isHere = (text) => all.texts.some((each) => each.id === text);
  if (id !== null && !isHere(id)) {
    const reason = all.unavailable.find((each) => each.id === id)?.error.detail ?? "It may have been deleted.";
    showTrouble(new Error(`The text "${id}" that this link names is not here. ${reason}`));
  }
  for (const tab of document.querySelectorAll("nav a[href^='#']")) {
    const [view, query] = (tab.getAttribute("href") ?? "").slice(2).split("?");
    const shown = new URLSearchParams(query).get("text");
    tab.ariaCurrent = view === name ? "page" : null;
    // A view is as it was left when its link is followed again, unless another text has been taken up since.
    if (view === name) tab.setAttribute("href", `#/${name}${url.search}`);
    else if (id !== null && isHere(id) && id !== shown && view !== "words")
      tab.setAttribute("href", link(view, { text: id }));
    else if (shown !== null && !isHere(shown)) tab.setAttribute("href", `#/${view}`);
  }
  await VIEWS.get(name)?.(values, all, left);
}

addEventListener("unhandledrejection", (event) => showTrouble(event.reason));
addEventListener("hashchange", () => keepingFocus(route));
find("button", "example").onclick = tryExample;
route();
