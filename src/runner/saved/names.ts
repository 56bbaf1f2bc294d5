import { Buffer } from "node:buffer";
import { digest } from "../../values/digest.js";

const MAX_SLUG = 40;
/** What Windows refuses in a name or drops from its end, and the escape character itself. */
const UNSAFE = /[\p{Cc}<>:"\\|?*%]|[. ]+$/gu;
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$)/i;

/** The folders under `.marble/` for one test. None is `..`, so they cannot lead out of it. */
export function foldersOf(file: string, testName: string): string[] {
  const words = testName.toLowerCase().match(/[a-z\d]+/g) ?? ["test"];
  const slug = words.join("-").slice(0, MAX_SLUG).replace(/-$/, "");
  // The hash tells apart names with one slug. As JSON, lone surrogates stay distinct too.
  return [...file.split("/").map(safeName), `${slug}-${digest(JSON.stringify(testName), 8)}`];
}

function safeName(name: string): string {
  const safe = name.replace(UNSAFE, percentEncode);
  return DEVICE.test(safe) ? percentEncode(safe[0]!) + safe.slice(1) : safe;
}

function percentEncode(text: string): string {
  return Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
}
