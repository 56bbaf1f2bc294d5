import { countSlips } from "./spelling.js";

export const METHODS = ["execute", "check", "before", "after", "clone", "generate"] as const;
export const FIELDS = ["value", "values", "name", "skip", "only", "marble"] as const;
export const KNOWN_MEMBERS: ReadonlySet<string> = new Set([...METHODS, ...FIELDS]);

/** Words that are near a known name but are not slips of it. */
const REAL_WORDS = new Set(
  `alter aster rafter aft afar  alone close clove cone clan cloned clones cloner cline crone
  cheek chick chock chuck heck checks checked checker recheck uncheck  beforehand
  executed executes executor executer executive execrate  generated generates generator general
  generic generative regenerate degenerate venerate penetrate
  transfer transfers transport transformed transformer transformers transom  expected expects
  except expert aspect respect inspect extent export eject effect
  valve valves vale valued valuer valuers vague values valid vales  names named game same fame
  came lame tame dame nave nape  skin ski skim skid skit skips ship slip snip sip kip  oily
  marbles marbled garble warble maple table marker markle arable parable sample variable
  apter attar attr bore colon colonel conn coon excite excuse genera generals lone male mare sips
  skimp skis vals vases`.split(/\s+/),
);

const TRANSFORM_NAME = /^transform(?!\p{Ll})/u;
const EXPECTATION_NAME = /^expect(?!\p{Ll})./u;

export const isTransformName = (name: string): boolean => TRANSFORM_NAME.test(name);
export const isExpectationName = (name: string): boolean => EXPECTATION_NAME.test(name);
export const expectationOf = (transform: string): string =>
  transform.replace("transform", "expect");
export const transformOf = (expectation: string): string =>
  expectation.replace("expect", "transform");

/** Members as `name → descriptor`: inherited ones first, each level in declaration order. */
export function listMembers(subject: object): Map<string, PropertyDescriptor> {
  const parent: object | null = Object.getPrototypeOf(subject);
  const isRoot = parent === null && Object.hasOwn(subject, "isPrototypeOf");
  const members = parent === null ? new Map<string, PropertyDescriptor>() : listMembers(parent);
  if (isRoot) return members;
  for (const name of Object.getOwnPropertyNames(subject)) {
    if (name !== "constructor") members.set(name, Object.getOwnPropertyDescriptor(subject, name)!);
  }
  return members;
}

/** The name that an unknown member was probably meant to have. */
export function intendedName(
  name: string,
  isMethod: boolean,
  transforms: readonly string[],
): string | undefined {
  if (name.startsWith("_")) return undefined;
  const whole = (isMethod ? METHODS : FIELDS).find((known) => isSlipOf(name, known));
  if (whole !== undefined || !isMethod) return whole;

  if (/^transform/i.test(name) && !/^transform(e[dr]|ing|ati|able)/i.test(name)) {
    const rest = name.slice("transform".length).replace(/^[a-z]{1,2}(?=[A-Z])/, "");
    return `transform${rest.charAt(0).toUpperCase()}${rest.slice(1)}`;
  }
  const [, firstWord = "", rest = ""] = /^(.\p{Ll}*)(.*)$/su.exec(name) ?? [];
  if (isSlipOf(firstWord, "transform")) return `transform${rest}`;
  const start = [8, 9, 10].find((length) => countSlips(name.slice(0, length), "transform") === 1);
  if (start !== undefined && !/^transform/i.test(name) && name.length > start) {
    return `transform${name.charAt(start).toUpperCase()}${name.slice(start + 1)}`;
  }
  if (isSlipOf(firstWord, "expect") && transforms.includes(`transform${rest}`)) {
    return `expect${rest}`;
  }
  return undefined;
}

function isSlipOf(typed: string, known: string): boolean {
  if (Math.abs(typed.length - known.length) > 2) return false;
  const word = typed.toLowerCase();
  if (word === known) return true;
  // `value2`, `checkId`, `toValue` and `nameOf` are made of a known word, not slips of one.
  if (REAL_WORDS.has(word) || /^\p{Ll}+[\p{Lu}\d_$]/u.test(typed)) return false;
  // So are `fname` and `pvalue`.
  if (word.slice(1) === known && word[0] !== known[0]) return false;
  const slips = countSlips(word, known);
  if (slips !== 2) return slips < 2;
  // Two free slips turn a short name into hundreds of other words, so there only jumbles count.
  const isJumble = word.split("").every((letter) => known.includes(letter));
  return word[0] === known[0] && (known.length > 6 || (isJumble && word.length > 3));
}
