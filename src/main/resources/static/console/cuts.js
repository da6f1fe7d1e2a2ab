// Lists periods or powers, and draws the word as the chosen one cuts it.
import { post } from "./api.js";
import { counted, make, number, visible } from "./dom.js";
import { fetched, paged } from "./pager.js";

/**
 * A word, of which up to DRAWN symbols can be read from any position.
 * @typedef {{length: number, gap: string, read: (from: number) => Promise<string[]>}} Drawing
 */

/**
 * Blocks of one size from a start, with what comes before and after them.
 * @typedef {{name: string, caption: string, start: number, size: number, blocks: number, around: [string, string]}} Cut
 */

/** @typedef {{count: number, next: string | null}} Listing */

export const DRAWN = 1500;
const PAGE = 40;

/** Of what comes before a power, at most so many symbols are drawn. */
const LEAD = 100;

/**
 * @param {object} request
 * @param {() => Promise<Drawing>} open
 */
export function periods(request, open) {
  /**
   * @param {Listing & {periods: {head: number, period: number}[]}} page
   * @param {number} length
   * @returns {Cut[]}
   */
  const cuts = (page, length) =>
    page.periods.map(({ head, period }) => {
      const blocks = Math.floor((length - head) / period);
      const caption = `A head of ${number(head)}, ${counted(blocks, "block")} of ${number(period)}, and a tail of ${number((length - head) % period)}.`;
      return { name: `(${head}, ${period})`, caption, start: head, size: period, blocks, around: ["head", "tail"] };
    });
  return explore("v1/periods", request, open, cuts, "abelian period", "Choose one, written as (head, period).");
}

/**
 * @param {object} request
 * @param {() => Promise<Drawing>} open
 */
export function powers(request, open) {
  /**
   * @param {Listing & {powers: {start: number, rootLength: number, exponent: number}[]}} page
   * @returns {Cut[]}
   */
  const cuts = (page) =>
    page.powers.map(({ start, rootLength, exponent }) => ({
      name: `${exponent} × ${rootLength} at ${start}`,
      caption: `${number(exponent)} equivalent blocks of ${number(rootLength)}, from position ${number(start)}.`,
      start,
      size: rootLength,
      blocks: exponent,
      around: ["outside", "outside"],
    }));
  return explore("v1/powers", request, open, cuts, "maximal power", "Choose one, written as exponent × root length.");
}

/**
 * @template {Listing} Page
 * @param {string} path
 * @param {object} request
 * @param {() => Promise<Drawing>} open
 * @param {(page: Page, length: number) => Cut[]} cutsOf
 * @param {string} noun
 * @param {string} advice
 * @returns {Promise<(Node | string)[]>}
 */
async function explore(path, request, open, cutsOf, noun, advice) {
  /** @type {Page} */
  const first = await post(path, { ...request, limit: PAGE });
  const heading = make("h1", {}, counted(first.count, noun));
  if (first.count === 0) return [heading];
  const word = await open();
  const figure = make("div");
  /** @type {HTMLButtonElement[]} */
  let chips = [];

  /**
   * @param {Cut} cut
   * @param {HTMLButtonElement} chosen
   */
  async function choose(cut, chosen) {
    for (const chip of chips) chip.ariaPressed = `${chip === chosen}`;
    const drawn = await draw(word, cut);
    if (chosen.ariaPressed === "true")
      figure.replaceChildren(drawn, make("p", { className: "quiet", role: "status" }, cut.caption));
  }

  /** @param {Cut[]} cuts */
  async function toPage(cuts) {
    chips = cuts.map((cut) => {
      const chip = make("button", { type: "button", ariaPressed: "false" }, cut.name);
      chip.onclick = () => choose(cut, chip);
      return chip;
    });
    const content = make("div", { className: "chips" }, ...chips);
    await choose(cuts[0], chips[0]);
    return content;
  }

  const cuts = fetched(
    first.count,
    first,
    (page) => cutsOf(page, word.length),
    (paging) => post(path, { ...request, ...paging }),
  );
  return [heading, figure, make("h2", {}, advice), await paged(cuts, PAGE, toPage)];
}

/**
 * @param {Drawing} word
 * @param {Cut} cut
 */
async function draw(word, { start, size, blocks, around }) {
  const from = word.length <= DRAWN ? 0 : Math.max(0, start - LEAD);
  const letters = await word.read(from);
  const to = from + letters.length;
  const drawn = make("p", { className: "cut" }, from > 0 ? "… " : "");
  /**
   * @param {number} first
   * @param {number} end
   * @param {string} className
   */
  const add = (first, end, className) => {
    if (first < Math.min(end, to))
      drawn.append(
        make("span", { className, title: className }, visible(letters.slice(first - from, end - from).join(word.gap))),
      );
  };
  add(from, start, around[0]);
  for (let block = 0; block < Math.min(blocks, DRAWN); block++)
    add(start + block * size, start + (block + 1) * size, "block");
  add(start + blocks * size, to, around[1]);
  drawn.append(to < word.length ? " …" : "");
  return drawn;
}
