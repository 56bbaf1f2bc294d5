import type { OnLoadResult } from "esbuild";
import { readSource } from "../../source-maps/source-text.js";
import { madeUp } from "../source-rewrite.js";

const STYLE = /\.(?:css|s[ac]ss|less|styl|stylus|p(?:ost)?css|sss)$/i;
const MEDIA =
  /\.(?:a?png|jpe?g|jfif|gif|svg|ico|cur|bmp|tiff?|webp|avif|jxl|woff2?|eot|[ot]tf|mp[34]|m4a|webm|og[gv]|opus|wav|flac|aac|mov|vtt|pdf|webmanifest)$/i;

/** A style sheet is empty. A CSS module gives each class its own name. `id` may end in a query. */
export function loadStyle(id: string): OnLoadResult | undefined {
  if (!STYLE.test(id)) return undefined;
  if (!/\.module\.\w+$/.test(id)) return { contents: "", loader: "empty" };
  const names = readSource(id).match(/(?<=\.)[a-z_][\w-]*/gi) ?? [];
  const listed = JSON.stringify(Object.fromEntries(names.map((name) => [name, name])));
  // A preprocessor can also build names, such as "&-large".
  const get = `(all, key) => typeof key !== "string" || /^(?:__esModule|then|toJSON)$/.test(key) ? undefined : all[key] ?? key`;
  return { contents: madeUp(`module.exports = new Proxy(${listed}, { get: ${get} });`) };
}

/** An image, a font and the like give their path, and so does `?url`. `?raw` gives the text. */
export function loadAsset(
  path: string,
  suffix: string,
  read: () => string,
): OnLoadResult | undefined {
  const value = (it: string): OnLoadResult => ({ contents: it, loader: "text" });
  if (suffix === "?raw") return value(read());
  if (suffix === "?url" || (suffix === "" && MEDIA.test(path))) return value(path);
  if (suffix === "") return undefined;
  const text = `The suffix "${suffix}" means nothing to Marble, which knows ?raw and ?url. Remove it, or add a plug-in for it to esbuild.plugins in marble.config.ts.`;
  return { errors: [{ text }] };
}
