import type { Random } from "../../definition/context.js";

type Maker = (random: Random) => string;

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

const word: Maker = (random) => random.string({ min: 1, max: 8, alphabet: LETTERS });
const hex = (random: Random, length: number): string =>
  random.string({ min: length, max: length, alphabet: "0123456789abcdef" });
const several = (count: number, make: () => string): string[] =>
  Array.from({ length: count }, make);

const dateTime: Maker = (random) => random.date().toISOString().replace(".000", "");
const hostname: Maker = (random) => `${word(random)}.example.${random.pick(["com", "org", "net"])}`;
const email: Maker = (random) =>
  `${random.array(() => word(random), { min: 1, max: 2 }).join(random.pick([".", "+", "_"]))}@${hostname(random)}`;
const pointer: Maker = (random) => random.array(() => `/${word(random)}`, { max: 3 }).join("");
const uri: Maker = (random) =>
  `${random.pick(["https", "http"])}://${hostname(random)}${pointer(random)}` +
  (random.bool() ? `?${word(random)}=${word(random)}` : "");

/** A maker for each value of the keyword `format`. */
export const FORMATS: Record<string, Maker> = {
  "date-time": dateTime,
  date: (random) => dateTime(random).slice(0, 10),
  time: (random) => dateTime(random).slice(11),
  duration: (random) => `P${random.int(0, 400)}D${random.bool() ? `T${random.int(0, 48)}H` : ""}`,
  email,
  "idn-email": email,
  hostname,
  "idn-hostname": hostname,
  ipv4: (random) => several(4, () => String(random.int(0, 255))).join("."),
  ipv6: (random) => several(8, () => random.int(0, 0xffff).toString(16)).join(":"),
  uri,
  url: uri,
  iri: uri,
  "uri-reference": (random) => (random.bool() ? uri(random) : pointer(random)),
  uuid: (random) =>
    `${hex(random, 8)}-${hex(random, 4)}-4${hex(random, 3)}-8${hex(random, 3)}-${hex(random, 12)}`,
  "json-pointer": pointer,
};
