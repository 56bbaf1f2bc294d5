import { ArrowFunction, BlockStatement, ConditionalExpression } from "./control-flow.js";
import {
  ArrayDeclaration,
  BooleanLiteral,
  ObjectLiteral,
  Regex,
  StringLiteral,
} from "./literals.js";
import { MethodExpression } from "./methods.js";
import type { Mutator } from "./mutator.js";
import {
  ArithmeticOperator,
  AssignmentOperator,
  EqualityOperator,
  LogicalOperator,
  OptionalChaining,
  UnaryOperator,
  UpdateOperator,
} from "./operators.js";

/** They have Stryker's names, which its comments and the viewers of its reports use. */
export const MUTATORS: Record<string, Mutator> = {
  ArithmeticOperator,
  ArrayDeclaration,
  ArrowFunction,
  AssignmentOperator,
  BlockStatement,
  BooleanLiteral,
  ConditionalExpression,
  EqualityOperator,
  LogicalOperator,
  MethodExpression,
  ObjectLiteral,
  OptionalChaining,
  Regex,
  StringLiteral,
  UnaryOperator,
  UpdateOperator,
};
