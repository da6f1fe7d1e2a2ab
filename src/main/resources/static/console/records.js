// Reads a text's records: their descriptions, lengths and symbols.
import { get, textPath } from "./api.js";

/** @import { Text, TextRecord } from "./types.js" */

const PAGE = 5000;

/** The API lists records only in order. Those past this many go without a description. */
export const MOST_LISTED = 100_000;

/** The records of the text that was last asked about, as far as they were needed. */
let listed = listing("");

/** @param {string} key */
function listing(key) {
  return {
    key,
    length: 0,
    records: /** @type {Map<string, TextRecord>} */ (new Map()),
    next: /** @type {string | null | undefined} */ (undefined),
    loading: /** @type {Promise<void> | null} */ (null),
  };
}

/**
 * @param {Text} text
 * @param {string | undefined} name the first record if left out
 * @returns {Promise<TextRecord>}
 */
export async function recordOf(text, name) {
  /** @param {Map<string, TextRecord>} records */
  const lookUp = (records) => (name === undefined ? records.values().next().value : records.get(name));
  return (
    lookUp(await listUntil(text, lookUp)) ?? {
      name: name ?? "",
      description: "",
      length: await recordLength(text, name),
    }
  );
}

/**
 * In the text's order, by name.
 * @param {Text} text of at most MOST_LISTED records
 */
export const allRecords = (text) => listUntil(text, () => false);

/**
 * The first records whose name or description has these words.
 * @param {Text} text
 * @param {string} contains
 * @param {number} limit
 * @returns {Promise<{records: TextRecord[], next: string | null}>}
 */
export const findRecords = (text, contains, limit) => get(`${textPath(text.id)}/records`, { contains, limit });

/**
 * @param {Text} text
 * @param {(records: Map<string, TextRecord>) => unknown} isEnough
 */
async function listUntil(text, isEnough) {
  const key = `${text.id} ${text.digest}`;
  if (listed.key !== key) listed = listing(key);
  const known = listed;

  async function loadMore() {
    try {
      /** @type {{records: TextRecord[], next: string | null}} */
      const page = await get(`${textPath(text.id)}/records`, { limit: PAGE, cursor: known.next });
      for (const record of page.records) {
        known.records.set(record.name, { ...record, offset: known.length });
        known.length += record.length;
      }
      known.next = page.next;
    } finally {
      known.loading = null;
    }
  }

  while (!isEnough(known.records) && known.next !== null && known.records.size < MOST_LISTED) {
    known.loading ??= loadMore();
    await known.loading;
  }
  return known.records;
}

/**
 * @param {Text} text
 * @param {string | undefined} record
 */
export async function recordLength(text, record) {
  /** @type {{counts: Record<string, number>}} */
  const slice = await get(`${textPath(text.id)}/slice`, { record, includeText: false });
  return Object.values(slice.counts).reduce((sum, count) => sum + count, 0);
}

/**
 * @param {Text} text
 * @param {{record?: string, start?: number, end?: number}} region
 * @returns {Promise<string[]>}
 */
export async function symbols(text, region) {
  /** @type {{text: string}} */
  const slice = await get(`${textPath(text.id)}/slice`, region);
  return text.alphabet === "tokens" ? slice.text.split(" ") : [...slice.text];
}

/**
 * The symbols of a stretch that may run past a circular record's end, and so on from its start.
 * @param {Text} text
 * @param {TextRecord} record
 * @param {number} start
 * @param {number} end
 */
export async function around(text, { name, length }, start, end) {
  const parts = [
    { start, end: Math.min(end, length) },
    { start: Math.max(0, start - length), end: end - length },
  ].filter((part) => part.start < part.end);
  return (await Promise.all(parts.map((part) => symbols(text, { record: name, ...part })))).flat();
}
