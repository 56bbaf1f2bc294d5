import { isatty } from "node:tty";
import type { RunSettings } from "../definition/settings/settings.js";
import type { Paint } from "../reporters/text/paint.js";
import picocolors from "picocolors";

/** Whether standard output is a terminal on which a line can be rewritten. */
export const isLive = (): boolean => isatty(1) && process.env.TERM !== "dumb";

/** picocolors' own guess turns colour on for any `CI`, and for `FORCE_COLOR=0`. */
export function paintFor({ color }: RunSettings): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isForbidden = color === false || NO_COLOR || FORCE_COLOR === "0" || FORCE_COLOR === "false";
  return picocolors.createColors(
    !isForbidden && (color === true || Boolean(FORCE_COLOR) || isLive()),
  );
}
