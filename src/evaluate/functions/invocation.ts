import type { Span } from "../../syntax/nodes.js";
import type { Session } from "../session.js";
import type { Value } from "../value.js";
import type { Template, Variable } from "../variables.js";

/** One call of a built-in function. */
export interface Invocation {
  session: Session;
  /** Where the call stands. */
  base: Value;
  span: Span;
  /** The arguments, unexpanded. */
  templates: Template[];
  expand(template: Template): Value;
  expandToString(template: Template): string;
  /** Expands a variable that may be in the middle of its own expansion. */
  expandMacro(name: string, variable: Variable): Value;
}

/** A function whose arguments are expanded before it runs. */
export type EagerFunction = (values: Value[], invocation: Invocation) => Value | string;

/** A function that chooses which of its arguments to expand. */
export type LazyFunction = (invocation: Invocation) => Value | string;
