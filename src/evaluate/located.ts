/**
 * The facts that are noted most often. A fact's place is worked out only if somebody asks. The classes share no base,
 * since a constructor that serves several shapes is much slower.
 */
import type { Assignment, AssignmentOperator, Define, Line, RuleHeader, Span } from "../syntax/nodes.js";
import type { Condition } from "./conditions.js";
import type { Fact, MakeRule, VariableAssignment, VariableRead, WrittenRecipeLine } from "./facts.js";
import { type Place, placeOf, type Value } from "./value.js";
import type { Template } from "./variables.js";

export class Located implements Fact {
  constructor(
    private readonly base: Value,
    private readonly span: Span,
    readonly condition: Condition | undefined,
  ) {}

  get place(): Place | undefined {
    return placeOf(this.base, this.span.start, this.span.end);
  }
}

export class LocatedRead implements VariableRead {
  constructor(
    private readonly base: Value,
    private readonly span: Span,
    readonly condition: Condition | undefined,
    readonly name: string,
    readonly wasSet: boolean,
    readonly order: number,
    readonly line: Line | undefined,
  ) {}

  get place(): Place | undefined {
    return placeOf(this.base, this.span.start, this.span.end);
  }
}

export class LocatedAssignment implements VariableAssignment {
  targets: string[] | undefined = undefined;
  node: Assignment | Define | undefined = undefined;
  exported = false;

  constructor(
    private readonly base: Value,
    private readonly span: Span,
    readonly condition: Condition | undefined,
    readonly name: string,
    readonly operator: AssignmentOperator,
    readonly text: string,
    readonly order: number,
  ) {}

  get place(): Place | undefined {
    return placeOf(this.base, this.span.start, this.span.end);
  }
}

export class LocatedRule implements MakeRule {
  prerequisites: string[] = [];
  orderOnly: string[] = [];
  targetPattern: string | undefined = undefined;
  isPattern = false;
  doubleColon = false;
  grouped = false;
  secondExpansion = false;
  node: RuleHeader | undefined = undefined;
  readonly recipe: WrittenRecipeLine[] = [];

  constructor(
    private readonly base: Value,
    private readonly span: Span,
    readonly condition: Condition | undefined,
    readonly targets: string[],
    readonly header: MakeRule["header"],
  ) {}

  get place(): Place | undefined {
    return placeOf(this.base, this.span.start, this.span.end);
  }
}

export class LocatedRecipeLine implements WrittenRecipeLine {
  constructor(
    private readonly written: Value,
    readonly condition: Condition | undefined,
    readonly source: Value,
    /** The same text as the tree holds it, so that it need not be parsed again. */
    readonly template: Template | undefined,
  ) {}

  get place(): Place | undefined {
    return placeOf(this.written);
  }
}
