import { withClaims } from "../definition/stock-protocol.js";
import type { Transform } from "../definition/types/transform.js";
import { isObject } from "../values/inspect/reflect.js";
import { copyOf } from "./making/parts.js";
import { changing, wrongArgument, type Kind } from "./making/transform.js";

const HAS_FIELDS: Kind<object> = {
  wants: "an object",
  fits: (value): value is object => isObject(value) && !(Symbol.iterator in value),
};

/** Sets fields of the value. Two transforms that set the same field are never combined. */
export function assign<const Fields extends object>(
  fields: Fields,
): Transform<object, void, NoInfer<Fields>> {
  if (!HAS_FIELDS.fits(fields)) {
    throw wrongArgument("assign", "an object of fields, such as { cache: false }", fields);
  }
  const transform = changing("assign", HAS_FIELDS, (value) => Object.assign(value, copyOf(fields)));
  const claims = Object.keys(fields).map((key) => `value.${key}`);
  return withClaims(transform, claims);
}
