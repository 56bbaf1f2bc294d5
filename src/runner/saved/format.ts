import { areDraws } from "../../definition/settings/draws.js";
import type { SavedFailure } from "../../engine/environment.js";
import { GENERATE, type ArbitraryRecipe } from "../../engine/inputs/input.js";
import { decodeValue } from "../../values/tagged/decode.js";
import { encodeValue } from "../../values/tagged/encode.js";
import { isJsonObject, type Json, type JsonObject } from "../../values/tagged/tags.js";
import { layOut } from "./layout.js";

const VERSION = 1;

/** A sound file from a later Marble. */
export class NewerFormat extends Error {}

/** The text of a saved failure. It holds the input or else the means to make it, never both. */
export function formatFailure(testName: string, failure: SavedFailure): string {
  const { transforms, arbitrary } = failure;
  const record: JsonObject = { version: VERSION, test: testName, transforms };
  const input = failure.input && encodeValue(failure.input.value);
  if (input !== undefined) record.input = input;
  else if (arbitrary !== undefined) record.arbitrary = { ...arbitrary };
  const draws = Object.entries(failure.draws).filter(
    ([step]) => step !== GENERATE || input === undefined,
  );
  if (draws.length > 0 || (input === undefined && arbitrary === undefined)) {
    record.draws = Object.fromEntries(draws);
  }
  return `${layOut(record)}\n`;
}

/** Throws `NewerFormat`, or an error that says what is damaged. */
export function parseFailure(text: string): SavedFailure {
  const record = parseJson(text);
  if (!isJsonObject(record)) throw new Error("it is not a JSON object");
  const { version, transforms, input, draws, arbitrary } = record;
  if (Number.isInteger(version) && Number(version) > VERSION) {
    throw new NewerFormat(`format version ${Number(version)}; this one reads ${VERSION}`);
  }
  if (version !== VERSION) throw wrongField("version");
  if (!Array.isArray(transforms) || !transforms.every((name) => typeof name === "string")) {
    throw wrongField("transforms");
  }

  if (input === undefined && draws === undefined && arbitrary === undefined) {
    throw wrongField("input");
  }
  return {
    transforms,
    draws: draws === undefined ? {} : readDraws(draws),
    ...(input !== undefined && { input: { value: decodeValue(input) } }),
    ...(arbitrary !== undefined && { arbitrary: readRecipe(arbitrary) }),
  };
}

function parseJson(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    throw new Error(/^<{7} /m.test(text) ? "it has a merge conflict" : "it is not valid JSON");
  }
}

function readDraws(draws: Json): Record<string, number[]> {
  if (!areDraws(draws)) throw wrongField("draws");
  return draws;
}

function readRecipe(recipe: Json): ArbitraryRecipe {
  const isCount = (json: Json | undefined): json is number =>
    Number.isSafeInteger(json) && Number(json) >= 0;
  const { key, size, path } = isJsonObject(recipe) ? recipe : ({} as JsonObject);
  if (typeof key !== "string" || !isCount(size) || !Array.isArray(path) || !path.every(isCount)) {
    throw wrongField("arbitrary");
  }
  return { key, size, path };
}

const wrongField = (name: string): Error => new Error(`"${name}" is missing or wrong`);
