// Text in a box, with a button that copies it.
import { hasKey } from "./api.js";
import { make } from "./dom.js";

/** @import { Files } from "./types.js" */

/**
 * @param {string} text
 * @param {string} what names it, for those who cannot see where the button is
 */
export function copyable(text, what) {
  const shown = make("pre", {}, text);
  const button = make("button", { type: "button", ariaLabel: `Copy ${what}` }, "Copy");
  button.onblur = () => button.replaceChildren("Copy");
  button.onclick = async () => {
    // Browsers offer the clipboard only on localhost and HTTPS. Elsewhere the selection is ready for the keyboard.
    getSelection()?.selectAllChildren(shown);
    await navigator.clipboard?.writeText(text);
    button.textContent = navigator.clipboard ? "Copied" : "Selected";
  };
  return make("div", { className: "command" }, shown, button);
}

/** @param {string} word */
const quoted = (word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/**
 * A request as shell commands: for curl, and for the command line if that can run it.
 * @param {string} path
 * @param {object} body
 * @param {Files} files
 * @param {object | null} offline the request for the command line
 */
export function commands(path, body, files, offline = body) {
  const key = hasKey() ? ' -H "Authorization: Bearer $JUMBLE_KEY"' : "";
  const named = Object.entries(files).map(([part, { name }]) => ({ part, name }));
  const json = JSON.stringify(body);
  // Unless a file's name is in double quotes, curl reads a comma or a semicolon in it as its own.
  const parts = named.map(
    ({ part, name }) => `-F ${quoted(`${part}=@${/[,;"]/.test(name) ? JSON.stringify(name) : name}`)}`,
  );
  const sent =
    parts.length === 0 ? `-d ${quoted(json)}` : [`--form-string ${quoted(`request=${json}`)}`, ...parts].join(" ");
  const curl = copyable(`curl --fail-with-body ${new URL(path, location.href)}${key} ${sent}`, "the curl command");
  if (offline === null) return [curl];
  const flags = named.map(({ part, name }) => ` --${part} ${quoted(name)}`).join("");
  return [
    curl,
    make("small", {}, "Or with no service, and the text's file in place of FILE:"),
    copyable(
      `jumble ${path.split("/").at(-1)} FILE${flags} --request ${quoted(JSON.stringify(offline))}`,
      "the jumble command",
    ),
  ];
}
