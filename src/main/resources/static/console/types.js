// The API's documents, as far as the console reads them.

/** @typedef {{status: number, detail: string, field?: string}} Problem */

/**
 * @typedef {object} Text
 * @property {string} id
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
/** @typedef {{name: string, description: string, length: number}} TextRecord */
/** @typedef {{id: string, state: string, progress: number, memoryBytes: number, error: Problem | null}} Index */

/**
 * @typedef {object} Query
 * @property {string} [pattern]
 * @property {Record<string, number>} [counts]
 * @property {{length?: number, ranges: {letters: string, min?: number, max?: number}[]}} [composition]
 * @property {{value?: number, tolerance?: number, weights?: Record<string, number>}} [mass]
 * @property {number} [k]
 * @property {number} [maxDistance]
 * @property {boolean} [extended]
 * @property {boolean} [sameSupport]
 * @property {boolean} [merge]
 * @property {string} [strand]
 * @property {string} [engine]
 * @property {string} [record]
 * @property {number} [start]
 * @property {number} [end]
 */

/** @typedef {{record: string, start: number, end: number, distance: number, strand?: string, windows?: number}} Match */
/** @typedef {{record: string, start: number, endRecord: string, end: number, count: number, firstMatchRecord?: string}} Bin */
/** @typedef {{count: number, matches: Match[], next: string | null, histogram: Bin[], engine: string, tookMicros: number}} Found */
/** @typedef {string | {text: string, record?: string, start?: number, end?: number}} Word */

export {};
