// Calls the public API, and asks for the key when the service does.
import { find, make } from "./dom.js";

/** @import { Files, Library, Problem, Text } from "./types.js" */

const KEY = "jumble-api-key";
const UNREACHABLE = "The service cannot be reached, or its answer broke off. Check that it is running, and try again.";

export class Refusal extends Error {
  /**
   * @param {string} detail
   * @param {string} [field]
   */
  constructor(detail, field) {
    super(detail);
    this.field = field;
  }
}

export const hasKey = () => sessionStorage.getItem(KEY) !== null;

/** @returns {Record<string, string>} */
const authorization = () => (hasKey() ? { Authorization: `Bearer ${sessionStorage.getItem(KEY)}` } : {});

/** @returns {Promise<boolean>} whether a key was given */
function askForKey() {
  const dialog = find("dialog", "key");
  const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
  if (!dialog.open) {
    find("p", "key-wrong").hidden = !hasKey();
    input.value = "";
    dialog.returnValue = "";
    dialog.showModal();
  }
  return new Promise((resolve) => {
    const answered = () => {
      if (dialog.returnValue) sessionStorage.setItem(KEY, input.value.trim());
      resolve(dialog.returnValue !== "");
    };
    dialog.addEventListener("close", answered, { once: true });
  });
}

/**
 * @param {() => Promise<Response>} attempt
 * @returns {Promise<Response>} a success
 */
async function send(attempt) {
  const response = await attempt().catch(unreachable);
  if (response.ok) return response;
  if (response.status === 401 && (await askForKey())) return send(attempt);
  /** @type {Problem} */
  const problem = await response.json().catch(unreachable);
  throw new Refusal(problem.detail, problem.field);
}

/** @returns {never} */
function unreachable() {
  throw new Refusal(UNREACHABLE);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [json]
 * @param {Files} files go beside the JSON, in a form
 */
function call(method, path, json, files = {}) {
  const form = new FormData();
  form.set("request", JSON.stringify(json));
  for (const [part, file] of Object.entries(files)) form.set(part, file);
  const body = Object.keys(files).length > 0 ? form : json && JSON.stringify(json);
  return send(() => fetch(path, { method, headers: authorization(), body }));
}

/** @param {string} id */
export const textPath = (id) => `v1/texts/${encodeURIComponent(id)}`;

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string | number | boolean | null | undefined>} parameters
 * @returns {Promise<T>}
 */
export async function get(path, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== null);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return (await call("GET", `${path}?${query}`)).json();
}

/**
 * @template T
 * @param {string} path
 * @param {object} body
 * @param {Files} [files]
 * @returns {Promise<T>}
 */
export const post = async (path, body, files) => (await call("POST", path, body, files)).json();

/** @param {string} path */
export const remove = (path) => call("DELETE", path);

/**
 * Saves an export. One that breaks off is refused here, and so is never saved in part.
 * @param {string} path
 * @param {object} body
 * @param {string} fileName
 * @param {Files} [files]
 */
export async function download(path, body, fileName, files) {
  save(await (await call("POST", path, body, files)).blob().catch(unreachable), fileName);
}

/**
 * @param {Blob} content
 * @param {string} fileName
 */
export function save(content, fileName) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Only XMLHttpRequest reports the progress of an upload.
 * @param {string} method
 * @param {string} path
 * @param {Blob | FormData} body
 * @param {(share: number) => void} onProgress
 * @returns {Promise<Text>}
 */
export async function upload(method, path, body, onProgress) {
  /** @returns {Promise<Response>} */
  const attempt = () =>
    new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open(method, path);
      for (const [name, value] of Object.entries(authorization())) request.setRequestHeader(name, value);
      request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
      request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
      request.onerror = reject;
      request.send(body);
    });
  return (await send(attempt)).json();
}

/** @returns {Promise<Library>} */
export async function library() {
  /** @type {Library} */
  const all = { texts: [], unavailable: [] };
  for (let cursor = /** @type {string | null} */ (null), more = true; more; more = cursor !== null) {
    /** @type {Partial<Library> & {next: string | null}} */
    const page = await get("v1/texts", { cursor });
    all.texts.push(...(page.texts ?? []));
    all.unavailable.push(...(page.unavailable ?? []));
    cursor = page.next;
  }
  return all;
}
