import { parse as parseCsv } from "csv-parse/sync";
import fastUri from "fast-uri";
import { expect, test } from "vitest";
import type { Random } from "../../definition/context.js";
import { apply, randomOf, seeds } from "../testing/apply.js";
import { csv, json, url } from "./index.js";

const TEXTS = 10_000;

/** Respells each text with some of the set, in any order. Every transform must often change one. */
function expectSameMeaning(
  set: Record<string, Function>,
  makeText: (random: Random) => string,
  parse: (text: string) => unknown,
  count = TEXTS,
) {
  const changes = Object.fromEntries(Object.keys(set).map((name) => [name, 0]));
  for (const seed of seeds(count)) {
    const random = randomOf(seed);
    const source = makeText(random);
    const names = random.shuffle(Object.keys(set)).slice(0, 1 + (seed % Object.keys(set).length));
    let text = source;
    for (const name of names) {
      const { value } = apply(set[name]!, text, random);
      if (value !== text) changes[name]!++;
      text = value;
    }
    const [before, after] = [parse(source), parse(text)];
    if (JSON.stringify(before) === JSON.stringify(after)) continue;
    expect(after, JSON.stringify({ source, names, text })).toEqual(before);
  }
  expect(Object.keys(changes).filter((name) => changes[name]! < count / 50)).toEqual([]);
}

function jsonText(random: Random): string {
  const odd = [
    "-0",
    "1E400",
    "0.0e-0",
    "12345678901234567890",
    "1.50E+3",
    '"\\ud83d\\uDE00\\/\\u0022\\u005c\\n"',
    '"\\ud800"',
  ];
  const plain = () => JSON.stringify(random.json({ maxDepth: 1 }), null, random.pick([0, 2]));
  const key = () => random.pick(['"a"', '"\\u0061"', '"b"', '""', '"{,"']);
  return random.recursive(
    () => random.oneOf(plain, () => random.pick(odd)),
    (child) =>
      random.bool()
        ? `[${random.array(child, { max: 2 }).join()}]`
        : `{${random.array(() => `${key()}:${child()}`, { max: 3 }).join()}}`,
    { maxDepth: 2 },
  );
}

test("respell.json keeps what JSON.parse reads", () => {
  expectSameMeaning(json(), jsonText, JSON.parse);
});

function csvText(random: Random, delimiter: string, extraLines: string[]): string {
  const field = () => {
    const text = random.string({ max: 3, alphabet: 'a1 ,;"#\n\r😀' });
    const mustQuote = /["\r\n#]/.test(text) || text.includes(delimiter);
    return mustQuote || random.bool() ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const record = () => random.array(field, { min: 1, max: 3 }).join(delimiter);
  const newline = random.pick(["\n", "\r\n"]);
  const line = () => random.weighted([5, record], [1, () => random.pick(extraLines)]);
  return random.array(line, { max: 4 }).join(newline) + random.pick(["", newline]);
}

test("respell.csv keeps what csv-parse reads", () => {
  const parse = (text: string) => parseCsv(text, { relax_column_count: true });
  expectSameMeaning(csv(), (random) => csvText(random, ",", [""]), parse);
});

test("respell.csv keeps it in a dialect too", () => {
  const set = csv({ delimiter: ";", bom: true, blankLines: true, comment: "#" });
  const dialect = { delimiter: ";", bom: true, skip_empty_lines: true, comment: "#" };
  const parse = (text: string) => parseCsv(text, { ...dialect, relax_column_count: true });
  expectSameMeaning(set, (random) => csvText(random, ";", ["", '# a"b']), parse, 1000);
});

function urlText({ pick, array }: Random): string {
  const segment = () =>
    `/${pick(["a", "B", "", "..", ".", "a.b", "%7e", "%2F", "%c3%A9", "x@y:z"])}`;
  return [
    pick(["http://", "https://", "HTTP://", "wss://", "custom://"]),
    pick(["", "", "User:Pass@"]),
    pick(["example.com", "Sub.Example.ORG", "192.0.2.1", "[2001:db8::A]"]),
    pick(["", ":80", ":443", ":8080", ":"]),
    array(segment, { max: 3 }).join(""),
    pick(["", "?", "?A=b&c=%2f/./"]),
    pick(["", "#Top/../"]),
  ].join("");
}

test("respell.url keeps what the WHATWG's parser reads", () => {
  expectSameMeaning(url(), urlText, (text) => new URL(text).href);
});

test("with escapes, respell.url keeps what a parser of RFC 3986 reads", () => {
  const httpText = (random: Random) => urlText(random).replace(/^\w+/, "http");
  expectSameMeaning(url({ escapes: true }), httpText, fastUri.normalize);
});

test.each([
  [json().transformJsonSpaces, "{a:1}", 'respell.json wants a JSON text, but value is "{a:1}"'],
  [csv().transformCsvQuotes, 'a,"b', "respell.csv wants a CSV text"],
  [url().transformUrlCase, "/path", "respell.url wants an absolute URL"],
])("refuses a text that is not of its kind (%#)", (transform, text, message) => {
  expect(() => apply(transform, text)).toThrow(message);
});

test("respell.csv refuses options that it does not have", () => {
  expect(() => csv({ delimeter: ";" } as {})).toThrow('Did you mean "delimiter"?');
  expect(() => csv({ delimiter: "::" })).toThrow("one character each");
});
