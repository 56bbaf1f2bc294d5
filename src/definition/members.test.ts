import { expect, test } from "vitest";
import { intendedName } from "./members.js";

test.for([
  ["transfrmPi", "transformPi"],
  ["TransformPi", "transformPi"],
  ["transformpi", "transformPi"],
  ["transfrmpi", "transformPi"],
  ["trasnfromPi", "transformPi"],
  ["befor", "before"],
  ["bfeor", "before"],
  ["exakute", "execute"],
  ["chek", "check"],
  ["expcetPi", "expectPi"],
])("the method %s is a slip of %s", ([typed, meant]) => {
  expect(intendedName(typed, true, ["transformPi"])).toBe(meant);
});

test.for([
  "transferFunds",
  "transportOf",
  "transformer",
  "close",
  "conn",
  "attr",
  "colon",
  "become",
  "checkId",
  "_befor",
])("the method %s is a helper", (name) => expect(intendedName(name, true, [])).toBeUndefined());

test.for([
  "volumes",
  "maybe",
  "nan",
  "val",
  "vals",
  "varies",
  "fname",
  "pvalue",
  "value2",
  "table",
])("the field %s is the test's own", (name) =>
  expect(intendedName(name, false, [])).toBeUndefined(),
);
