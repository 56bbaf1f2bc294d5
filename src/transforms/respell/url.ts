import type { Random } from "../../definition/context.js";
import { changing, type Kind } from "../making/transform.js";
import { respellSome, toHex, type Respelling } from "./respelling.js";

export interface UrlOptions {
  /** Whether "%41" means "A", as in RFC 3986. The WHATWG's `URL` keeps the two apart. */
  escapes?: boolean;
}

type UrlRespellings<Options> = Record<
  | `transformUrl${"Case" | "Port" | "DotSegments" | "EmptyPath"}`
  | (Options extends { escapes: true } ? "transformUrlEscapes" : never),
  Respelling
>;

/** In order, and each with its punctuation, so that they join to the text again. */
type Parts = Record<"scheme" | "user" | "host" | "port" | "path" | "rest", string>;

const PARTS =
  /^(?<scheme>[a-z][a-z\d+.-]*:\/\/)(?<user>[^/\\?#]*@|)(?<host>\[[^\]]*\]|[^/\\?#:]*)(?<port>:\d*|)(?<path>\/[^?#]*|)(?<rest>[?#].*|)$/is;

/** Other schemes have rules of their own for the host, the port and an empty path. */
const DEFAULT_PORTS: Record<string, string> = {
  "http://": ":80",
  "https://": ":443",
  "ws://": ":80",
  "wss://": ":443",
  "ftp://": ":21",
};

const URL_TEXT: Kind<string> = {
  wants: 'an absolute URL as a string, such as "https://example.com/a"',
  fits: (value): value is string => typeof value === "string" && PARTS.test(value),
};

/** Other spellings of a URL, which both RFC 3986 and the WHATWG's standard take for the same. */
export function url<const Options extends UrlOptions = {}>(
  options?: Options,
): NoInfer<UrlRespellings<Options>>;
export function url({ escapes }: UrlOptions = {}): Record<string, Respelling> {
  return {
    transformUrlCase: onParts(({ scheme, host }, random, defaultPort) => {
      const swapped = respellSome(defaultPort ? [scheme, host] : [scheme], random, swapCase);
      return { scheme: swapped[0]!, host: swapped[1] ?? host };
    }),
    transformUrlPort: onParts(({ port }, _, defaultPort) => {
      if (defaultPort === undefined) return {};
      return { port: port.length < 2 ? defaultPort : port === defaultPort ? "" : port };
    }),
    transformUrlDotSegments: onParts(({ path }, random, defaultPort) => {
      const detour = random.pick(["/.", "/x/.."]);
      const segments = (path || (defaultPort ? "/" : "")).match(/\/[^/]*/g) ?? [];
      return { path: respellSome(segments, random, (segment) => detour + segment).join("") };
    }),
    transformUrlEmptyPath: onParts(({ path }, _, defaultPort) =>
      defaultPort === undefined || path.length > 1 ? {} : { path: path === "" ? "/" : "" },
    ),
    ...(escapes && {
      transformUrlEscapes: onParts(({ path, rest }, random) => {
        const pieces = (path + rest).match(/%[\da-f]{2}|%.?.?|./gis) ?? [];
        return { path: respellSome(pieces, random, toggleEscape).join(""), rest: "" };
      }),
    }),
  };
}

function onParts(
  change: (parts: Parts, random: Random, defaultPort: string | undefined) => Partial<Parts>,
): Respelling {
  return changing("respell.url", URL_TEXT, (text, random) => {
    const parts = PARTS.exec(text)!.groups as Parts;
    const changed = change(parts, random, DEFAULT_PORTS[parts.scheme.toLowerCase()]);
    return Object.values({ ...parts, ...changed }).join("");
  });
}

const swapCase = (text: string): string =>
  text.replace(/[a-z]/gi, (it) => (it < "a" ? it.toLowerCase() : it.toUpperCase()));

/** The dot is left out, because parsers differ on whether "%2e" can be a dot segment. */
const UNRESERVED = /^[\w~-]$/;

function toggleEscape(piece: string): string {
  if (UNRESERVED.test(piece)) return `%${toHex(piece.charCodeAt(0), 2).toUpperCase()}`;
  if (!/^%[\da-f]{2}$/i.test(piece)) return piece;
  const meant = String.fromCharCode(Number.parseInt(piece.slice(1), 16));
  return UNRESERVED.test(meant) ? meant : swapCase(piece);
}
