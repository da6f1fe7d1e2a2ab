import { make, number, rounded } from "./dom.js";

/** @import { Bin } from "./types.js" */

/** With more records than this in view, lines between them would hide the bars. */
const MOST_BOUNDARIES = 30;

/**
 * Bars that show how much the regions cover, or else where the matches start. The track is one stop of the tab key,
 * and the arrow keys move along it.
 * @param {Bin[]} bins
 * @param {(count: number) => string} named says what is counted
 * @param {(index: number) => void} zoomIn
 * @param {(() => void) | null} zoomOut
 */
export function track(bins, named, zoomIn, zoomOut) {
  /** @param {Bin} bin */
  const height = (bin) => bin.covered ?? bin.count;
  const most = Math.max(0, ...bins.map(height));
  const tallest =
    bins[0]?.covered === undefined
      ? `In the tallest, ${named(most)} ${most === 1 ? "starts" : "start"}.`
      : `The tallest is ${rounded(100 * most)}% covered.`;
  const hint = most === 0 ? "" : `Click a bar to zoom in. ${tallest}`;
  const caption = make("span", { className: "quiet" }, hint);
  const ends = bins.map((bin, index) => index + 1 < bins.length && bins[index + 1].record !== bin.record);
  const showsBoundaries = ends.filter(Boolean).length <= MOST_BOUNDARIES;

  const bars = bins.map((bin, index) => {
    const fill = make("span");
    fill.style.height = bin.count === 0 ? "0" : `max(3px, ${(100 * height(bin)) / most}%)`;
    const label = `${named(bin.count)}${bin.covered ? `, covering ${rounded(100 * bin.covered)}%,` : ""} from ${place(bin.record, bin.start)} to ${bin.endRecord === bin.record ? number(bin.end) : place(bin.endRecord, bin.end)}`;
    const describe = () => caption.replaceChildren(label);
    return make(
      "button",
      {
        type: "button",
        className: showsBoundaries && ends[index] ? "boundary" : "",
        ariaLabel: label,
        disabled: bin.count === 0,
        tabIndex: -1,
        onclick: () => zoomIn(index),
        onpointerenter: describe,
        onfocus: describe,
      },
      fill,
    );
  });
  const stops = bars.filter((bar) => !bar.disabled);
  stops[0]?.setAttribute("tabindex", "0");

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const at = stops.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: stops.length - 1 }[event.key];
    if (to === undefined || stops[to] === undefined) return;
    event.preventDefault();
    stops[at].tabIndex = -1;
    stops[to].tabIndex = 0;
    stops[to].focus();
  }

  const top = make(
    "div",
    { className: "bar" },
    caption,
    zoomOut ? make("button", { type: "button", id: "zoom-out", onclick: zoomOut }, "Show the whole text") : "",
  );
  if (most === 0) return top;
  const last = bins[bins.length - 1];
  return make(
    "div",
    {},
    top,
    make(
      "div",
      {
        className: "bins",
        role: "toolbar",
        ariaLabel: "Matches along the text",
        onkeydown,
        onpointerleave: () => caption.replaceChildren(hint),
      },
      ...bars,
    ),
    make(
      "div",
      { className: "axis" },
      make("span", {}, place(bins[0].record, bins[0].start)),
      make("span", {}, place(last.endRecord, last.end)),
    ),
  );
}

/**
 * @param {string} record
 * @param {number} position
 */
const place = (record, position) => `${record}: ${number(position)}`;
