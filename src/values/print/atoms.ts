import { ownValue } from "../inspect/reflect.js";
import { escapeControls, quote } from "./escape.js";
import { clip, quotablePrefix } from "./text.js";

export const NAME_WIDTH = 40;

/** Whether a key of a view stands for a call, as "toJSON()" does. */
export function isCall(key: PropertyKey): key is `${string}()` {
  return typeof key === "string" && /^[\w$]{1,40}\(\)$/.test(key);
}

/** A key as an object literal would have it. */
export function printKey(key: string | symbol): string {
  if (typeof key === "symbol") return `[${clip(printAtom(key), NAME_WIDTH)}]`;
  if (key.length <= NAME_WIDTH && /^(?:[A-Za-z_$][\w$]*|\d+)$/.test(key)) return key;
  const shown = quotablePrefix(key, NAME_WIDTH);
  return shown === key ? quote(key) : `${quote(shown)}…`;
}

/** A primitive or a function, at whatever length it takes. */
export function printAtom(atom: unknown): string {
  switch (typeof atom) {
    case "string":
      return quote(atom);
    case "bigint":
      return `${atom}n`;
    case "function": {
      const name = ownValue(atom, "name");
      return typeof name === "string" && name ? `[Function ${escapeControls(name)}]` : "[Function]";
    }
    default:
      return Object.is(atom, -0) ? "-0" : escapeControls(String(atom));
  }
}
