// The API's documents, as far as the console reads them.

/** @typedef {{status: number, detail: string, field?: string}} Problem */

/**
 * @typedef {object} Text
 * @property {string} id
 * @property {string} digest
 * @property {string} format
 * @property {string} alphabet
 * @property {number} length
 * @property {number} records
 * @property {Record<string, number>} counts
 * @property {number} distinctSymbols
 * @property {number} memoryBytes
 * @property {string[]} warnings
 */

/** @typedef {{texts: Text[], unavailable: {id: string, error: Problem}[]}} Library */
/** @typedef {{name: string, description: string, length: number, offset?: number}} TextRecord its offset is the sum of the lengths before it */
/** @typedef {Record<string, File>} Files by the name of their part in a form */
/** @typedef {{id: string, state: string, progress: number, memoryBytes: number, error: Problem | null}} Index */

/** @typedef {{letters: string, min?: number, max?: number}} Bounds */
/** @typedef {{length?: number, ranges?: Bounds[], where?: string}} Composition */

/**
 * @typedef {object} Mass
 * @property {number} [value]
 * @property {number} [charge]
 * @property {number} [tolerance]
 * @property {number} [ppm]
 * @property {boolean} [average]
 * @property {Record<string, number>} [weights]
 * @property {number} [offset]
 * @property {Record<string, number>} [fixed]
 * @property {Record<string, number>} [variable]
 * @property {{name: string, mass: number, at: string, letters?: string, fixed: boolean}[]} [modifications]
 * @property {boolean} [clipMethionine]
 * @property {number} [maxVariable]
 * @property {string} [enzyme]
 * @property {number} [missedCleavages]
 * @property {boolean} [semi]
 */

/**
 * @typedef {object} Query
 * @property {number[]} [charges] of a peak list
 * @property {string} [feature]
 * @property {boolean} [skipOutside]
 * @property {string} [pattern]
 * @property {Record<string, number>} [counts]
 * @property {Composition} [composition]
 * @property {Mass} [mass]
 * @property {boolean} [includeMass]
 * @property {number} [k]
 * @property {number} [maxDistance]
 * @property {boolean} [extended]
 * @property {boolean} [sameSupport]
 * @property {string} [ignore]
 * @property {string[]} [equate]
 * @property {boolean} [circular]
 * @property {boolean} [whole]
 * @property {string} [result]
 * @property {number} [limit]
 * @property {boolean} [merge]
 * @property {number} [mergeGap]
 * @property {string} [trim]
 * @property {number} [minRegionLength]
 * @property {Record<string, string>} [values]
 * @property {string} [strand]
 * @property {string} [engine]
 * @property {string} [record]
 * @property {number} [start]
 * @property {number} [end]
 */

/**
 * @typedef {object} Match
 * @property {string} record
 * @property {number} start
 * @property {number} end
 * @property {number} distance
 * @property {string} [strand]
 * @property {number} [windows]
 * @property {Record<string, number | null>} [values]
 * @property {number} [mass]
 * @property {number} [massError]
 * @property {Record<string, number>} [modifications]
 * @property {string} [peak]
 * @property {number | null} [charge]
 * @property {string} [text]
 */

/** @typedef {{code: string, detail: string}} Note */
/** @typedef {{text: Text, path: string, query: Query, files: Files}} Job */
/** @typedef {{label: string, save: () => Promise<void>, isRare?: boolean}} Download */
/** @typedef {{total: string, remark: string, overview: Node | string, rows: Node | string, notes: Note[]}} Outcome */
/** @typedef {{record: string, start: number, end: number, name?: string, strand?: string, values: Record<string, number | null>}} ProfileRow */
/** @typedef {{count: number, windows: ProfileRow[], next: string | null, notes?: Note[]}} Profile */
/** @typedef {{record: string, start: number, endRecord: string, end: number, count: number, skip?: number, covered?: number}} Bin */
/** @typedef {{count: number, matches: Match[], next: string | null, histogram: Bin[], notes?: Note[], engine: string, tookMicros: number}} Found */
/** @typedef {string | {text: string, record?: string, start?: number, end?: number}} Word */

export {};
